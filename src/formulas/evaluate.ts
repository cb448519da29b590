import type { BinaryExpression, CallExpression, LetExpression, ReferenceIdentifier, UnaryExpression } from "@borgar/fx";
import type { Area } from "../sheet/port";
import { FORMULA_LIMITS } from "./book";
import { readsOnlyItsArguments } from "./builtIn";
import { COMPARISONS } from "./coercion";
import { ARRAY_FUNCTIONS, CHOOSING_FUNCTIONS, FUNCTIONS } from "./functions/functions";
import { comparison } from "./functions/logic";
import { spillOf } from "./functions/ranges";
import { PLAIN, joinText, power } from "./functions/plain";
import { areasOf, arrayOf, each, firstUnreadable, inLine, referenceTo } from "./grid";
import type { Scope, Value } from "./grid";
import { divide, multiply, subtract, sum } from "./linear";
import { argumentsOf, functionName } from "./parse";
import type { Expression } from "./parse";
import { overlap } from "./places";
import { resolve } from "./references";
import { WRONG_TYPE, isErrorCell, unreadable } from "./scalar";
import type { ErrorCell, Scalar } from "./scalar";

export const NOT_UNDERSTOOD = unreadable(
  "is not one that CapBud can read. Rewrite it with SUMPRODUCT, SUM and arithmetic.",
);
const TOO_DEEP = unreadable("is nested too deeply. Split it over several cells.");

/** Working out one part of a formula takes about as long as looking at this many cells. */
const STEPS_PER_PART = 10;

const ARITHMETIC = new Map<string, (left: Scalar, right: Scalar) => Scalar>([
  ["+", (left, right) => sum([left, right])],
  ["-", subtract],
  ["*", multiply],
  ["/", divide],
  ["^", power],
  ["&", (left, right) => joinText([left, right])],
]);

/** Works a formula out, with the decisions left as unknowns. */
export function evaluate(node: Expression, outer: Scope): Value {
  outer.book.spend(STEPS_PER_PART);
  if (outer.depth > FORMULA_LIMITS.depth) return TOO_DEEP;
  const scope = { ...outer, depth: outer.depth + 1 };
  switch (node.type) {
    case "Literal":
      return node.value;
    case "ErrorLiteral":
      return { error: node.value };
    case "ReferenceIdentifier":
      return follow(node, scope);
    case "UnaryExpression":
      return unary(node, scope);
    case "BinaryExpression":
      return chain(node, scope);
    case "CallExpression":
      return call(node, scope);
    case "ArrayExpression": {
      const rows = node.elements;
      if (!rows[0]?.length || rows.some((row) => row.length !== rows[0].length)) return NOT_UNDERSTOOD;
      return arrayOf(scope, rows.length, rows[0].length, (r, c) => inLine(evaluate(rows[r][c], scope), scope.home));
    }
    case "LetExpression":
      return withVariables(node, scope);
    default:
      return NOT_UNDERSTOOD;
  }
}

function follow(reference: ReferenceIdentifier, scope: Scope): Value {
  const local = scope.locals?.get(reference.value.toLowerCase());
  if (local !== undefined) return local;
  const target = resolve(scope.book, reference, scope.home, scope.names.at(-1));
  if ("fault" in target) return target.fault;
  if ("areas" in target) return referenceToAll(scope, target.areas);
  if ("isExternal" in target) {
    return unreadable("mixes the decisions with another workbook's cells. Bring those into cells of their own first.");
  }
  const isLoop = scope.names.filter((name) => name === target.name).length > 1;
  if (isLoop)
    return unreadable(`uses the name ${target.name}, which refers to itself. Mend it in Formulas > Name Manager.`);
  return evaluate(target.definition, {
    ...scope,
    isArray: true,
    locals: undefined,
    names: [...scope.names, target.name],
  });
}

function referenceToAll(scope: Scope, areas: Area[]): Value {
  scope.book.spend(areas.length);
  return areas.length === 1 ? referenceTo(scope, areas[0]) : areas.map((area) => referenceTo(scope, area));
}

function unary({ operator, arguments: [operand] }: UnaryExpression, scope: Scope): Value {
  const value = evaluate(operand, { ...scope, takesValues: true });
  if (operator === "@") return inLine(value, scope.home);
  if (operator === "#") return spillOf([value], scope);
  return each(scope, [value], ([x]) => (operator === "+" ? x : operator === "-" ? multiply(-1, x) : divide(x, 100)));
}

/** A sum of a thousand cells is a tree a thousand deep on its left, so that side is walked in a loop. */
function chain(last: BinaryExpression, outer: Scope): Value {
  const scope = { ...outer, takesValues: true };
  const links: BinaryExpression[] = [];
  let first: Expression = last;
  for (; first.type === "BinaryExpression"; first = first.arguments[0]) links.push(first);
  return links.reduceRight(
    (left, { operator, arguments: [, right] }) => binary(operator, left, evaluate(right, scope), scope),
    evaluate(first, scope),
  );
}

function binary(operator: string, left: Value, right: Value, scope: Scope): Value {
  const arithmetic = ARITHMETIC.get(operator);
  if (arithmetic) return each(scope, [left, right], ([a, b]) => arithmetic(a, b));
  if (COMPARISONS.has(operator)) return each(scope, [left, right], ([a, b]) => comparison(operator, a, b));
  return firstUnreadable([left, right]) ?? combineAreas(operator, left, right, scope);
}

/** A comma joins references, a colon spans them, and a space takes what they share. */
function combineAreas(operator: string, left: Value, right: Value, scope: Scope): Value {
  const [first, second] = [areasOf(left), areasOf(right)];
  if (!first || !second) return ([left, right] as Scalar[]).find<ErrorCell>(isErrorCell) ?? NOT_UNDERSTOOD;
  if (operator === ",") return referenceToAll(scope, [...first, ...second]);
  const [[a], [b]] = [first, second];
  if (first.length + second.length > 2) return NOT_UNDERSTOOD;
  if (a.sheet !== b.sheet) return WRONG_TYPE;
  if (operator !== ":") {
    const shared = overlap(a, b);
    return shared ? referenceTo(scope, shared) : { error: "#NULL!" };
  }
  const [row, column] = [Math.min(a.row, b.row), Math.min(a.column, b.column)];
  const rowCount = Math.max(a.row + a.rowCount, b.row + b.rowCount) - row;
  const columnCount = Math.max(a.column + a.columnCount, b.column + b.columnCount) - column;
  return referenceTo(scope, { sheet: a.sheet, row, column, rowCount, columnCount });
}

function call(node: CallExpression, scope: Scope): Value {
  const [name, args] = [functionName(node), argumentsOf(node)];
  const known = FUNCTIONS.get(name);
  if (!known && name && !readsOnlyItsArguments(name)) {
    const what = name === "TABLE" ? "is a what-if table" : `uses ${name}, a macro or add-in function`;
    return unreadable(`${what}, which may read any cell. If the decisions do not change it, paste it as a value.`);
  }
  if (!known) {
    return unreadable(
      `uses ${name || "a LAMBDA"}, which CapBud cannot follow back to the decisions. ` +
        "Use SUMPRODUCT, SUM, SUMIFS or arithmetic on the decisions, and work out anything else in cells of its own.",
    );
  }
  const [fewest, apply] = known;
  if (args.length < fewest || args.length > 255) return NOT_UNDERSTOOD;
  const isArray = scope.isArray || ARRAY_FUNCTIONS.has(name);
  const inner = { ...scope, isArray, takesValues: CHOOSING_FUNCTIONS.has(name) ? scope.takesValues : name in PLAIN };
  return apply(
    args.map((arg) => (arg ? evaluate(arg, inner) : undefined)),
    scope,
  );
}

function withVariables({ declarations, body }: LetExpression, outer: Scope): Value {
  const locals = new Map(outer.locals);
  const valueOf = (part: Expression | null) =>
    part ? evaluate(part, { ...outer, locals, isArray: true, takesValues: false }) : NOT_UNDERSTOOD;
  for (const { id, init } of declarations) locals.set(id.name.toLowerCase(), valueOf(init));
  return valueOf(body);
}
