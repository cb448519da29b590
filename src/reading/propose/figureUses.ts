import type { GroupMeasure } from "../../model/model";
import { isNumber, labelKey, labelText, roughNumber } from "../../sheet/labels";
import { periodKey, withoutPeriod } from "../../sheet/periods";
import { quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import { remembered } from "../../sheet/remembered";
import { sequence } from "../../sheet/sequence";
import { referencesIn } from "../account/sums";
import { overlap } from "../cells/areas";
import { markOf } from "../cells/marks";
import type { Direction } from "../cells/signs";
import type { Figure, Item } from "../cells/survey";
import { cellAt, glimpseOf, headerOfAll, wordsOf } from "../cells/table";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { answerWith, budgetIn } from "./budgets";
import { holding, holdsShares } from "./fields";
import type { Field, List } from "./fields";
import { likelyFirst, useOf } from "./offer";
import type { Offer, Use } from "./offer";
import { Proposal } from "./proposal";
import { groupSeries, isTotalColumn } from "./series";
import { isOfUse, suggestedBy } from "./settings";
import { BUDGET_INPUTS, inputsForCaption, totalWord } from "./suggest";
import { columnOver } from "./surroundings";
import { inUnitOf } from "./units";

const LIMIT_WORDS =
  /\b(?:max(?:imum)?|min(?:imum)?|limits?|caps?|available|capacity|budget|ceiling|constraint|at (?:most|least))\b/g;
const USE_WORDS =
  /\b(?:use|used|required|needed|total|of|for|on|in|no|number|spend(?:ing)?|capex|capital|value|amount)\b/g;
const SAYS_LEAST = /\b(?:min|minimum|at least|floor|target|no less)\b/;
const SOUNDS_LIKE_LIMIT =
  /\b(?:max|min|maximum|minimum|limits?|caps?|available|capacity|budget|ceiling|constraint|quota|target(?! (?:irr|return|rate|date))|at (?:most|least)|no more than|projects (?:to|allowed))\b/;
export const SOUNDS_LIKE_RESULT =
  /\b(?:remaining|left|used|unused|spent|slack|over|under|utili[sz]\w+|npv|objective|variance|unallocated|code|last year|prior year)\b|^budget year$/;
/** Nobody limits the sum of these: "Max payback" is a test of each project. */
const NOT_ADDED =
  /\b(?:payback|irr|roi|pi|bcr|ratio|index|rate|rank|priority|life|per(?! (?:year|annum|week|month)))\b/;
const MOST_GROUPS = 12;

/** What a header or the caption of a limit is about: "Staff used" and "Max staff" share a stem. */
const stemOf = remembered((text) =>
  withoutPeriod(text).replace(LIMIT_WORDS, "").replace(USE_WORDS, "").replace(/s\b| /g, ""),
);

/** Whether two texts share a word, or one shortens a word of the other, as "Eng hrs" does "Engineering hours". */
function resembles(a: string, b: string): boolean {
  const [own, other] = [a, b].map((text) =>
    withoutPeriod(text)
      .replace(LIMIT_WORDS, "")
      .replace(USE_WORDS, "")
      .split(" ")
      .filter((word) => word.length > 2),
  );
  const shortens = (short: string, long: string) =>
    long.startsWith(short) || (short.length > 4 && long.includes(short)) || long.replace(/\B[aeiou]/g, "") === short;
  return own.some((x) => other.some((y) => shortens(x, y) || shortens(y, x)));
}

export function mayBeLimit(item: Item): boolean {
  return (
    item.under !== undefined || item.figures[0].direction !== null || plainWords(item.label).search(LIMIT_WORDS) >= 0
  );
}

/** What could be done with a figure that is not read. */
export function offerForFigure(proposal: Proposal, table: List, item: Item): Offer {
  const words = plainWords(item.label);
  const isHere = item.figures[0].area.sheet === table.sheet.name;
  const suggested = suggestedBy(item).filter(
    (input) => !BUDGET_INPUTS.includes(input) && input !== "ResourceLimits" && describeInput(input).form !== "records",
  );
  const budget = budgetIn(proposal, item);
  const limits = [...columnLimits(proposal, table, item), ...groupLimits(proposal, table, item)];
  const isOfTable = limits.some(({ isUnlikely }) => !isUnlikely);
  const saysLimit = SOUNDS_LIKE_LIMIT.test(words) && !SOUNDS_LIKE_RESULT.test(words);
  const { area } = item.figures[0];
  const budgets = BUDGET_INPUTS.flatMap((input) => proposal.inputs.get(input)?.areas ?? []);
  const sources = referencesIn(proposal.sheets.get(area.sheet).formula(area.row, area.column) ?? "", area.sheet);
  const isNet = sources.length > 1 && sources.some((source) => budgets.some((each) => overlap(each, source)));
  const isDeduction = !isNet && !saysLimit && !isOfTable && !budget && suggested.length === 0;
  const uses = [
    ...[...(budget ? [budget] : []), ...suggested].map((input) =>
      answerWith(input, item, `Use it as the ${describeInput(input).label.toLowerCase()}`),
    ),
    ...limits,
    ...(isNumber(item.figures[0].cell) ? budgetChanges(proposal, item, isDeduction) : []),
    ...(budget ? [] : [{ ...answerWith("Budgets", item, "Use it as the budget"), isUnlikely: !isNet }]),
  ];
  const isOneAmount =
    item.figures.every(({ cell }) => isNumber(cell)) && !totalWord(item.label) && !SOUNDS_LIKE_RESULT.test(words);
  // Another sheet may be about anything, so a limit there must speak of something in the table.
  const doubt = budget
    ? "looks like a budget, and is not the one in use"
    : suggested.some((input) => isOfUse(proposal, input))
      ? `looks like ${quote(describeInput(suggested[0]).label)}, and is not in use`
      : (saysLimit && (isHere || isOfTable)) ||
          (isOfTable &&
            isOneAmount &&
            (isHere || limits.some(({ role = "", isUnlikely }) => !isUnlikely && !role.includes(": "))))
        ? "looks like a limit"
        : null;
  return { doubt, uses: likelyFirst(uses) };
}

function directionsOf({ label, figures }: Item): [Direction, string, string][] {
  const all: [Direction, string, string][] = [
    ["<=", "most", "At most"],
    [">=", "least", "At least"],
    ["=", "exactly", "Exactly"],
  ];
  const said = figures[0].direction ?? (SAYS_LEAST.test(plainWords(label)) ? ">=" : "<=");
  return [
    ...all.filter(([direction]) => direction === said),
    ...all.filter(([direction]) => direction !== said && direction !== "="),
  ];
}

/** Any further column is a resource if it has a limit: in the table's foot, or by a caption such as "Staff available". */
function columnLimits(proposal: Proposal, table: List, item: Item): Use[] {
  const { what, label, figures, under } = item;
  const isCandidate = (field: Field) => field.isNumeric && field !== table.label && !table.codes.includes(field);
  const all = table.columns.filter(isCandidate);
  const isFree = (field: Field) =>
    [null, "ResourceUse"].includes(proposal.inputIn(field)) && !isTotalColumn(field, proposal.spending);
  const sets =
    figures.length === 1
      ? all.map((field) => [field])
      : groupSeries(all.filter(isFree)).filter((fields) => fields.every(({ period }) => period) && fields.length > 1);
  const resources = all.filter((field) => isFree(field) && field.suggests.includes("ResourceUse"));
  const shown = glimpseOf(figures.map(({ cell }) => cell));
  return sets.flatMap((fields) => {
    const [field] = fields;
    const converted = inUnitOf(proposal, item, field);
    const paired = fields.map(({ period }, t) =>
      figures[0].period && fields.length > 1
        ? converted.find((figure) => figure.period?.key === period?.key)
        : converted.length === fields.length
          ? converted[t]
          : undefined,
    );
    if (paired.includes(undefined)) return [];
    const name = fields.length > 1 ? withoutPeriod(field.header) : field.what;
    const isNamed =
      stemOf(label) !== "" &&
      [label, ...item.captions].some((text) => stemOf(text) === stemOf(field.header)) &&
      (fields.length > 1 || periodKey(label) === periodKey(field.header));
    const isOnly =
      resources.length === 1 && resources[0] === field && String(inputsForCaption(label)) === "ResourceLimits";
    const isSaid = isFree(field) && (under === undefined ? isNamed || isOnly : under === field.index);
    const isLikely =
      isSaid ||
      under === field.index ||
      (isFree(field) &&
        (resembles(label, field.header) ||
          (columnOver(table, figures[0]) === field && field.index > table.label.index + 1)));
    const isAdded =
      figures[0].direction !== null || !(NOT_ADDED.test(plainWords(field.header)) || holdsShares(table, field));
    const isUnsure =
      converted[0].factor !== undefined ||
      !mayBeLimit(item) ||
      SOUNDS_LIKE_RESULT.test(plainWords(label).replace(plainWords(field.header), ""));
    return directionsOf(item).flatMap(([direction, word, lead], k) => {
      const total = useOf(
        what,
        `${word} ${name}`,
        `${lead} ${shown} of ${quote(headerOfAll(fields))} in all`,
        () => {
          fields.forEach((column, t) =>
            proposal.limits.push({
              label: column.header || column.what,
              figure: paired[t]!,
              direction,
              on: { column },
            }),
          );
          for (const column of fields) proposal.applied.set(column, `Limited by ${quote(label || what)}`);
        },
        isLikely && isAdded && (k === 0 || !figures[0].direction),
      );
      const each = useOf(
        what,
        `each ${word} ${name}`,
        `Only projects whose ${quote(field.header)} is ${lead.toLowerCase()} ${shown}`,
        () => {
          const bound = (roughNumber(converted[0].cell) ?? 0) * (converted[0].factor ?? 1);
          const fails = (value: number) =>
            direction === "<=" ? value > bound : direction === ">=" ? value < bound : value !== bound;
          field.numbers.forEach(
            (value, project) =>
              fails(value) && proposal.marks.push({ input: "RuledOut", project, area: cellAt(table, project, field) }),
          );
          if (isFree(field)) proposal.claim(field, "read", `Tested against ${quote(label)}`);
        },
        isLikely && !isAdded && isFree(field),
      );
      return [{ ...total, isSure: isSaid && isAdded && k === 0 && !isUnsure }, ...(fields.length === 1 ? [each] : [])];
    });
  });
}

const groupings = new WeakMap<List, { field: Field; key: string; members: number[] }[]>();

/** The sets of projects that share a word in some column or stand under one heading. */
function groupsIn(table: List) {
  const sections = {
    ...table.label,
    index: -1,
    what: "section",
    header: "section",
    ...holding(table.projects.map(({ section }) => section ?? null)),
  };
  const fields = [...table.columns.filter((field) => !field.isNumeric && field !== table.label), sections];
  const groups =
    groupings.get(table) ??
    fields.flatMap((field) => {
      const words = [...wordsOf(field)].filter(([key]) => key !== "");
      return words.length < field.cells.length || words.length === 1
        ? words.map(([key, members]) => ({ field, key, members }))
        : [];
    });
  groupings.set(table, groups);
  return groups;
}

/** A figure may limit the spend or the number of all the projects, or of those in a group that its caption names. */
function groupLimits(proposal: Proposal, table: List, item: Item): Use[] {
  const { what, label, figures } = item;
  const { spending } = proposal;
  const words = ` ${labelKey(label).replace(/[^\p{L}\d]+/gu, " ")} `;
  const isNamed = ({ key }: { key: string }) =>
    key.length > 1 && markOf(key) === undefined && words.includes(` ${key.replace(/[^\p{L}\d]+/gu, " ").trim()} `);
  const all = groupsIn(table);
  const named = all.filter(isNamed);
  const groups = named.length > 0 ? named : all.length <= MOST_GROUPS ? all : [];
  const converted = inUnitOf(proposal, item, spending.at(0));
  const value = (roughNumber(converted[0].cell) ?? NaN) * (converted[0].factor ?? 1);
  const shown = glimpseOf(figures.map(({ cell }) => cell));
  const cheapest = Math.min(
    ...spending.map(({ numbers }) =>
      numbers.reduce((least, cost) => (cost ? Math.min(least, Math.abs(cost)) : least), Infinity),
    ),
  );
  const isCount = figures.length === 1 && Number.isInteger(value) && value <= table.projects.length;
  const saysCount = /\b(?:projects?|schemes?|number|count)\b/.test(words);
  const periods = converted.map(({ period }, t) =>
    period
      ? spending.findIndex((field) => field.period?.key === period.key)
      : figures.length === spending.length
        ? t
        : -1,
  );
  const isByPeriod = spending.length > 1 && !periods.includes(-1);
  const measures: {
    measure: GroupMeasure["measure"] | "periods" | "each";
    name: string;
    of: string;
    isLikely: boolean;
  }[] = [
    ...(isByPeriod ? [{ measure: "periods" as const, name: "spend", of: "of spend, by period,", isLikely: true }] : []),
    ...(figures.length === 1 && !isByPeriod
      ? [
          {
            measure: "spend" as const,
            name: "spend",
            of: "of spend",
            isLikely: value >= cheapest && !(isCount && saysCount),
          },
        ]
      : []),
    ...(figures.length === 1 && !isByPeriod && spending.length > 1
      ? [
          {
            measure: "each" as const,
            name: "spend a period",
            of: "of spend in each period",
            isLikely: value >= cheapest,
          },
        ]
      : []),
    ...(isCount
      ? [{ measure: "projects" as const, name: "projects", of: "projects", isLikely: saysCount || value < cheapest }]
      : []),
    ...(figures.length === 1 && value > 0 && value < 1
      ? [{ measure: "share" as const, name: "share", of: "as a share of all spend", isLikely: value < cheapest }]
      : []),
  ];
  const whole = { field: null, key: "", members: [...table.projects.keys()] };
  return [...groups, whole].flatMap(({ field, key, members }) => {
    const group = field ? labelText(field.cells[members[0]]) : "All projects";
    const isSaid = field ? named.length > 0 : named.length === 0 && saysCount;
    const isPlain =
      named.length === 1 &&
      stemOf(label) === stemOf(key) &&
      mayBeLimit(item) &&
      !SOUNDS_LIKE_RESULT.test(plainWords(label));
    return measures
      .filter(({ measure }) => field || measure === "projects" || measure === "spend")
      .flatMap(({ measure, name, of, isLikely }) =>
        directionsOf(item)
          .filter(([direction]) => direction !== "=")
          .map(([direction, word, lead], k) => {
            const apply = () => {
              const pairs =
                measure === "periods"
                  ? converted.map((figure, t) => [figure, periods[t]] as const)
                  : measure === "each"
                    ? spending.map((_, t) => [converted[0], t] as const)
                    : [[measure === "spend" ? converted[0] : figures[0], measure] as const];
              for (const [figure, each] of pairs)
                proposal.limits.push({ label: group, figure, direction, on: { members, measure: each } });
              if (field && field.index >= 0 && !proposal.applied.has(field))
                proposal.claim(field, "read", "Groups for limits");
            };
            const use = useOf(
              what,
              `${word} ${name}${field ? ` in ${field.what}: ${group}` : ""}`,
              `${lead} ${shown} ${of} ${field ? `in ${quote(group)}` : "in all"}`,
              apply,
              isSaid && isLikely && (field !== null || measure === "projects"),
            );
            const isSure =
              field !== null &&
              isPlain &&
              isLikely &&
              k === 0 &&
              converted[0].factor === undefined &&
              (measure === "periods" || (measure === "spend" && spending.length === 1));
            return { ...use, isSure };
          }),
      );
  });
}

/** A figure may be held back from the budget, or be more of it. */
function budgetChanges(proposal: Proposal, item: Item, isLikely: boolean): Use[] {
  const { spending } = proposal;
  const figures = inUnitOf(proposal, item, spending.at(0));
  const value = roughNumber(figures[0].cell) ?? 0;
  const place = proposal.inputs.get("Budgets")?.place;
  const count =
    place && "figures" in place
      ? place.figures.length
      : place && "numbers" in place
        ? place.numbers.length
        : Math.max(1, proposal.columnsOf("Outlays").length);
  const periodAt = (t: number) =>
    (place && "figures" in place ? place.figures[t].period : null) ?? spending.at(t)?.period;
  const positionOf = ({ period, area }: Figure, k: number) => {
    const column = spending.findIndex((field) => field === columnOver(proposal.table!, { ...figures[k], area }));
    return period
      ? sequence(count).findIndex((t) => periodAt(t)?.key === period.key)
      : figures.length === count
        ? k
        : column;
  };
  const positions = figures.map(positionOf);
  type Target = { name: string; words: string; pairs: [InputName, number, Figure][] };
  const each = (input: InputName, some: number[]) =>
    some.map((t): [InputName, number, Figure] => [input, t, figures[0]]);
  const targets: Target[] = [];
  if (proposal.has("Budgets") || !proposal.has("PeriodBudget", "TotalBudget")) {
    if (count === 1 && figures.length === 1)
      targets.push({ name: "budget", words: "the budget", pairs: each("Budgets", [0]) });
    else if (figures.length > 1 && positions.some((t) => t >= 0)) {
      targets.push({
        name: "budget",
        words: "the budgets",
        pairs: figures.flatMap((figure, k): Target["pairs"] =>
          positions[k] < 0 ? [] : [["Budgets", positions[k], figure]],
        ),
      });
    } else if (figures.length === 1) {
      const order = sequence(count).sort((a, b) => Number(b === positions[0]) - Number(a === positions[0]));
      const labelOf = (t: number) => periodAt(t)?.label ?? String(t + 1);
      targets.push(
        ...order.map((t) => ({
          name: `budget ${labelOf(t)}`,
          words: `the budget of ${labelOf(t)}`,
          pairs: each("Budgets", [t]),
        })),
      );
      targets.splice(1, 0, {
        name: "each budget",
        words: "each period's budget",
        pairs: each("Budgets", sequence(count)),
      });
    }
  }
  if (figures.length === 1 && proposal.has("PeriodBudget"))
    targets.push({ name: "each budget", words: "each period's budget", pairs: each("PeriodBudget", [0]) });
  if (figures.length === 1 && proposal.has("TotalBudget"))
    targets.push({ name: "total budget", words: "the total budget", pairs: each("TotalBudget", [0]) });

  const { area } = figures[0];
  const isShare =
    Math.abs(value) < 1 &&
    /%/.test(
      `${proposal.sheets.get(area.sheet).format(area.row, area.column)} ${item.label} ${labelText(figures[0].cell)}`,
    );
  const isSetting = isShare && /\b(?:tax|vat|inflation|interest|rate|growth|irr)\b/.test(plainWords(item.label));
  return targets.flatMap(({ name, words, pairs }, k) =>
    ([-1, 1] as const).map((sign) =>
      useOf(
        item.what,
        `${sign < 0 ? "off" : "onto"} ${name}`,
        sign < 0
          ? `Take ${isShare ? "that share" : "it"} off ${words}`
          : `Add ${isShare ? "that share" : "it"} to ${words}`,
        () => {
          // An amount that is held back may be typed with a minus sign.
          for (const [input, position, figure] of pairs) {
            const isNegative = (roughNumber(figure.cell) ?? 0) < 0;
            proposal.adjustments.push({
              input,
              position,
              by: { figures: [isShare ? { ...figure, factor: 1 } : figure] },
              sign: isNegative ? (-sign as 1 | -1) : sign,
              how: isShare ? "share" : "add",
            });
          }
        },
        isLikely && !isSetting && k < 2 && (sign < 0 || value > 0),
      ),
    ),
  );
}
