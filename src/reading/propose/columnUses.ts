import { isBlankOrDash, isNumber, labelKey, roughNumber } from "../../sheet/labels";
import { inTimeOrder, withoutPeriod } from "../../sheet/periods";
import { quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import { holdsBudgetPeriods } from "../account/periods";
import { addsUp, cellAt, headerOfAll } from "../cells/table";
import { INPUTS, describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { SCORES, VALUE_COLUMNS } from "../inputs/value";
import { wordingIn } from "../inputs/wording";
import type { Adjustment } from "../mapping";
import { statesConditions } from "./columnWords";
import { holding, holdsMarks, holdsShares } from "./fields";
import type { Field, List } from "./fields";
import { fundUses } from "./funds";
import { measureUses } from "./measures";
import { linksIn } from "./mentions";
import { liesByProject } from "./namedTable";
import { ruleOf } from "./noteUses";
import { likelyFirst, useOf } from "./offer";
import type { Offer, Use } from "./offer";
import { OF_THE_VALUE, OPTIONAL_COLUMNS, estimatesScore, fitsInput } from "./otherColumns";
import { Proposal } from "./proposal";
import { KEY_INPUTS } from "./suggest";
import { SUSPICIONS } from "./suspicions";

const SAYS_RULE =
  /requires|depend|prereq|predecessor|conflict|exclu(?:sive|des|sion)|contingent on|^(?:me|option|alternative) (?:group|set)/;

export const MAY_MARK = "may say which projects must or must not be funded";

type How = Adjustment["how"];
type Part = "cost" | "value";

/** What could be done with a column that is not read. */
export function offerForColumn(proposal: Proposal, table: List, field: Field): Offer {
  const words = plainWords(field.header);
  const extended = seriesWith(proposal, field);
  const isTelling = (input: InputName) =>
    OPTIONAL_COLUMNS.includes(input) && input !== "Groups" && describeInput(input).topic !== "outputs";
  const estimates = OF_THE_VALUE.filter((input) => estimatesScore(proposal, input, field));
  const suggested = [...field.suggests, ...estimates].filter(
    (input) =>
      isTelling(input) &&
      proposal.hasUseFor(input) &&
      !proposal.absent.has(input) &&
      !(proposal.has(input) && !proposal.isGuessed(input)) &&
      (input !== "Skewness" || proposal.has("Means")),
  );
  const saysNothing = field.cells.every((cell) => isBlankOrDash(cell) || /^(?:none|no|n|n\/a|0)$/.test(labelKey(cell)));
  const suspicion = SUSPICIONS.find(({ header, applies }) => header.test(words) && applies(field, proposal));
  const ties = SAYS_RULE.test(words) || (namesOthers(table, field) && fitsInput(table, "Requires", field));
  const saysWhen = holdsBudgetPeriods(field, proposal.periods);
  const likely: string[] = [
    ...suggested,
    ...(suspicion?.likely ?? []),
    ...(ties ? ["Requires", "Excludes", ...(proposal.canMove ? ["After"] : [])] : []),
    ...(saysWhen && suggested.length === 0 ? ["EarliestStart", "LatestStart"] : []),
  ];
  if (holdsMarks(field) && !proposal.has("Mandatory")) likely.push("Mandatory");

  const inputs = INPUTS.filter(
    ({ name }) =>
      liesByProject(name) &&
      name !== "Eligible" &&
      fitsInput(table, name, field) &&
      (field.isNumeric || !KEY_INPUTS.includes(name)),
  );
  const isScore = (input: InputName) => SCORES.some((score) => score === input);
  const uses = [
    ...(extended
      ? [
          proposal.answerOf(
            extended.input,
            extended.columns,
            `Read it with ${quote(headerOfAll(proposal.columnsOf(extended.input)))}`,
          ),
        ]
      : []),
    ...inputs.map(({ name, label }) => ({
      ...proposal.answerOf(name, [field], `Use it as ${quote(isScore(name) ? label : proposal.labelOf(name))}`),
      isUnlikely:
        !likely.includes(name) ||
        (proposal.periods.length === 1 && (describeInput(name).holds === "periods" || name === "After")),
    })),
    ...fundUses(proposal, field),
    ...(field.isNumeric
      ? [...measureUses(proposal, table, field), ...amountUses(proposal, field, likely)]
      : linkUses(proposal, table, field)),
  ];
  const isStuck = proposal.periods.length === 1 && suggested.some((input) => describeInput(input).holds === "periods");
  const doubt = isStuck
    ? "says when projects can start, which needs budgets that are listed by period"
    : extended
      ? `looks like one more period of ${quote(headerOfAll(proposal.columnsOf(extended.input)))}`
      : saysNothing
        ? null
        : suggested.length > 0
          ? `looks like ${quote(proposal.labelOf(suggested[0]))}`
          : ((suspicion && wordingIn(proposal.inputs)(suspicion.doubt)) ??
            (saysWhen
              ? "may say when each project can start"
              : ties
                ? "seems to tie projects to each other"
                : statesConditions(proposal, field)
                  ? MAY_MARK
                  : null));
  return { doubt, uses: likelyFirst(uses), saysWhen: saysWhen || likely.some((input) => /Start$/.test(input)) };
}

/** The input that a column would go on from, if it is headed as that input's columns are but for its period. */
export function seriesWith(proposal: Proposal, field: Field): { input: InputName; columns: Field[] } | null {
  if (!field.period || !field.isNumeric) return null;
  const measures = [...proposal.inputs.keys()].filter(
    (input) => input.startsWith("Measure_") && !proposal.isGuessed(input),
  );
  for (const input of ["Outlays", "CashFlows", "Inflows", "Means", ...measures] as InputName[]) {
    const own = proposal.columnsOf(input);
    const isAlike = (other: Field) =>
      withoutPeriod(other.header) === withoutPeriod(field.header) ||
      (field.suggests.includes(input) && other.suggests.includes(input));
    if (own.length === 0 || own.some(({ period }) => period?.key === field.period?.key) || !own.every(isAlike))
      continue;
    const others = proposal.freeColumns.filter((other) => other.period && other.isNumeric && isAlike(other));
    if (own.length === 1 && addsUp(own[0], others)) continue;
    if (proposal.choices.set?.[input] !== undefined && !proposal.choices.areStanding)
      proposal.displaced.push(field.what);
    else return { input, columns: inTimeOrder([...own, ...others]) };
  }
  return null;
}

function amountUses(proposal: Proposal, field: Field, likely: string[]): Use[] {
  const adjust = (
    role: string,
    label: string,
    input: InputName,
    positions: number[],
    sign: 1 | -1,
    how: How = "add",
  ) => {
    const each = (position: number) => ({ input, position, by: { columns: [field] as [Field] }, sign, how });
    const apply = () => void proposal.adjustments.push(...positions.map(each));
    return positions.length === 0 ? [] : [useOf(field.what, role, label, apply, likely.includes(role))];
  };
  const positionsOf = (input: InputName) => [...proposal.columnsOf(input).keys()];
  const [costs, flows] = [
    positionsOf("Outlays"),
    proposal.has("Inflows") ? ("Inflows" as const) : ("CashFlows" as const),
  ];
  const isShare = holdsShares(field);
  const toCost = isShare ? costs : costs.length === 1 || proposal.has("TotalBudget") ? costs.slice(-1) : [];
  const spent = proposal.spending.some(({ numbers }) => numbers.some((cost) => cost > 0)) || isShare ? 1 : -1;
  const failure = useOf(
    field.what,
    "chance of failure",
    "Use it as the chance of failure",
    () => {
      const cells = field.cells.map((cell) => (isNumber(cell) ? 1 - roughNumber(cell)! : cell));
      proposal.place("SuccessChance", { columns: [{ ...field, ...holding(cells) }] }, null, "user");
    },
    likely.includes("chance of failure"),
  );
  const value = VALUE_COLUMNS.find((input) => proposal.has(input)) ?? "NPV";
  const parts: [Part, InputName, number[], 1 | -1][] = [
    ["cost", "Outlays", toCost, spent],
    ["value", value, isShare ? [] : positionsOf(value), 1],
  ];
  return [
    ...parts.flatMap(([part, input, positions, sign]) => [
      ...adjust(`onto ${part}`, `Add it to the ${part}`, input, positions, sign, isShare ? "share" : "add"),
      ...adjust(`off ${part}`, `Take it off the ${part}`, input, positions, -sign as 1 | -1, isShare ? "share" : "add"),
      ...adjust(`times ${part}`, `Multiply the ${part} by it`, input, positionsOf(input), 1, "times"),
    ]),
    ...adjust("onto last flow", "Add it to the last period's flow", flows, positionsOf(flows).slice(-1), 1),
    ...adjust(
      "off each flow",
      "Take it off each later flow",
      flows,
      positionsOf(flows).slice(flows === "Inflows" ? 0 : 1),
      -1,
    ),
    ...(field.numbers.every((value) => value >= 0 && value <= 1) && !proposal.has("SuccessChance") ? [failure] : []),
  ];
}

function namesOthers(table: List, field: Field): boolean {
  return linksIn(table, field).some((others) => others.length > 0);
}

export function linkUses(proposal: Proposal, table: List, field: Field): Use[] {
  if (!namesOthers(table, field) || fitsInput(table, "Requires", field)) return [];
  const apply = (kind: "requires" | "exclusive") => () =>
    linksIn(table, field).forEach((others, project) => {
      for (const other of others)
        proposal.rules.push(ruleOf(table, kind, [project, other], cellAt(table, project, field)));
    });
  const others = "those that it names";
  return [
    useOf(field.what, "needs", `Each project needs ${others}`, apply("requires"), true),
    useOf(field.what, "not with", `No project goes with ${others}`, apply("exclusive"), true),
  ];
}
