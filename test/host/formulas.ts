import { parse, tokenize } from "@borgar/fx";

const NOT_MODELLED = { error: "#NOT-MODELLED!" };
const NOT_FOUND = { error: "#N/A" };

const flat = (value) => [value].flat(2);
const numberOr0 = (value) => (typeof value === "number" ? value : 0);
const total = (values) => values.reduce((sum, value) => sum + numberOr0(value), 0);

const OPERATORS = {
  "+": (a, b) => Number(a) + Number(b),
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
  "&": (a, b) => `${a ?? ""}${b ?? ""}`,
  "=": (a, b) => (a ?? "") === b,
};

const FUNCTIONS = {
  SUM: (...lists) => total(lists.flatMap(flat)),
  SUMPRODUCT: (...lists) => total(lists.map(flat).reduce((a, b) => a.map((x, k) => numberOr0(x) * numberOr0(b[k])))),
  COUNTA: (list) => flat(list).filter((value) => value !== null).length,
  INDEX: (list, position) => (position - 1 in flat(list) ? flat(list)[position - 1] : NOT_FOUND),
  MATCH: (key, list) => flat(list).indexOf(key) + 1 || NOT_FOUND,
};

/** Calculates references, arithmetic, random draws and the few functions above. Anything else shows an error of its own. */
export function calculate(formula: string, valuesAt: (reference: string) => unknown[][], random = null) {
  if (formula.includes("#REF!")) return { error: "#REF!" };
  const functions = {
    ...FUNCTIONS,
    RAND: () => random.integer(0, 999_999) / 1e6,
    RANDBETWEEN: (a, b) => random.integer(a, b),
  };
  function evaluate(node) {
    if (node.type === "Literal") return node.value;
    if (node.type === "ReferenceIdentifier") {
      const values = valuesAt(node.value) ?? [[NOT_MODELLED]];
      return flat(values).length === 1 ? values[0][0] : values;
    }
    const operands = (node.arguments ?? []).map(evaluate);
    const error = operands.flatMap(flat).find((value) => value?.error);
    if (error) return error;
    if (node.type === "CallExpression") return functions[node.callee.name.toUpperCase()]?.(...operands) ?? NOT_MODELLED;
    const operator = OPERATORS[node.operator];
    if (!operator) return NOT_MODELLED;
    const [a, b] = operands.length === 1 ? [0, ...operands] : operands;
    const at = (operand, r, c) => (Array.isArray(operand) ? operand[r][c] : operand);
    const grid = [a, b].find(Array.isArray);
    return grid?.map((row, r) => row.map((_, c) => operator(at(a, r, c), at(b, r, c)))) ?? operator(a, b);
  }
  return flat(evaluate(parse(tokenize(formula))))[0] ?? 0;
}

/** The one call of ours in a formula, alone or as the test in `IFERROR(IF(…))`, and what the cell makes of its result. */
export function parseCall(formula: string | undefined) {
  if (!formula?.includes?.("CAPBUD.")) return null;
  const [, inner, ifTrue, ifFalse, ifError] = /^=IFERROR\(IF\((.*\)),"(.*)","(.*)"\),"(.*)"\)$/.exec(formula) ?? [];
  const [, name, list] = /^(CAPBUD\.\w+)\((.*)\)$/.exec(inner ?? formula.slice(1)) ?? [];
  const show = (result) => (!inner ? result : result?.error ? ifError : result ? ifTrue : ifFalse);
  return name ? { name, parameters: list.split(",").map((text) => text.trim()), show } : null;
}
