import { isBlankOrDash, isNumber, isWord, labelKey, labelText, roughNumber } from "../../sheet/labels";
import { inTimeOrder, withoutPeriod } from "../../sheet/periods";
import { quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import type { Cell } from "../../sheet/port";
import { unitIn } from "../../sheet/units";
import { namesOfProjects } from "../cells/links";
import { markOf } from "../cells/marks";
import { addsUp, cellAt, headerOfAll, wordsOf } from "../cells/table";
import { ROLES } from "../choices";
import { INPUTS, describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import type { Adjustment } from "../mapping";
import type { ColumnWord } from "../question";
import { areCovered, saysMust, saysNever } from "./conditions";
import { holding, holdsMarks, holdsShares } from "./fields";
import type { Field, List } from "./fields";
import { liesByProject } from "./namedTable";
import { ruleOf } from "./noteUses";
import { likelyFirst, useOf } from "./offer";
import type { Offer, Use } from "./offer";
import { OPTIONAL_COLUMNS, fitsInput } from "./otherColumns";
import { Proposal } from "./proposal";
import { KEY_INPUTS } from "./suggest";

const MOST_WORDS = 15;
const LONGEST_WORD = 40;
const SAYS_RULE =
  /requires|depend|prereq|predecessor|conflict|exclu(?:sive|des|sion)|contingent on|^(?:me|option|alternative) (?:group|set)/;
/** Grades from A to E name no projects, even where those are lettered too. */
const SAYS_GRADE = /grade|rating|class|priority|category|risk|tier/;
const SAYS_STATUS =
  /\b(?:status|stage|approval|decision|statut|estado|stato|etat|état)\b|mandat|must|statutory|essential|commit|approved|locked|discretion|under ?way|eligib|feasible|viable|in scope|cancel|reject|on hold|withdrawn|^(?:in|ex)clude|^(?:override|forced?|lock|fixed|in out)\b/;

type Part = "cost" | "value";

/** A kind of column that would change the answer if it were read. */
interface Suspicion {
  header: RegExp;
  applies: (field: Field, proposal: Proposal) => boolean;
  doubt: string;
  /** The roles and inputs that would apply it. */
  likely: string[];
}

const holdsAmounts = (field: Field, { table }: Proposal) => field.isNumeric && !holdsShares(table!, field);
/** The analyst who says which column is the cost has weighed the others. */
const isCostOpen = (proposal: Proposal, unless: RegExp) =>
  proposal.isGuessed("Outlays") && !proposal.spending.some(({ header }) => unless.test(plainWords(header)));

const SUSPICIONS: Suspicion[] = [
  {
    header: /^(?:currency|ccy|units?|scale)$/,
    applies: ({ cells, header }) =>
      new Set(
        cells.flatMap((cell) => (/^c/i.test(header) ? labelKey(cell) || [] : (unitIn(labelText(cell)).scale ?? []))),
      ).size > 1,
    doubt: "differs between projects, and CapBud converts nothing",
    likely: [],
  },
  {
    header: /^(?:qty|quantity|units|number of units)$/,
    applies: ({ numbers, isNumeric }, proposal) =>
      isNumeric && numbers.some((count) => count !== 1) && isCostOpen(proposal, /total/),
    doubt: "may multiply the cost, if that is of one unit",
    likely: ["times cost"],
  },
  {
    header: /npv (?:min|max)|(?:min|max)(?:imum)? npv/,
    applies: ({ isNumeric }, proposal) =>
      isNumeric && !proposal.has("StdDevs") && !(proposal.has("NPVLow") && proposal.has("NPVHigh")),
    doubt: "may be one end of a range of NPV",
    likely: ["NPVLow", "NPVHigh"],
  },
  {
    header: /\b(?:chance|prob(?:ability)?|likelihood|success|failure|pof)\b/,
    applies: ({ isNumeric }, proposal) => isNumeric && !proposal.has("SuccessChance", "Means", "Scenarios"),
    doubt: "may be a chance that projects fail or succeed",
    likely: ["SuccessChance", "chance of failure"],
  },
  {
    header:
      /salvage|terminal|residual|scrap|resale|disposal|decommission|working capital|opex|operating|running|maintenance|\btax|(?:pv|value)(?: of)? costs/,
    applies: (field, proposal) =>
      holdsAmounts(field, proposal) && proposal.has("Inflows", "CashFlows") && !proposal.has("NPV"),
    doubt: "may belong in the NPV",
    likely: ["onto last flow", "off each flow"],
  },
  {
    header: /later|thereafter|future years|beyond|onwards|out ?years|contingency|installation/,
    applies: (field, proposal) =>
      holdsAmounts(field, proposal) &&
      (proposal.has("TotalBudget") || proposal.spending.length === 1) &&
      isCostOpen(proposal, /total|incl/),
    doubt: "may count against the budget",
    likely: ["onto cost"],
  },
  {
    header: /\bgrants?\b|subsid|(?:external|match|third party|partner) fund|contribution|working interest/,
    applies: (field, proposal) =>
      field.isNumeric && !/margin|profit|npv/i.test(field.header) && isCostOpen(proposal, /\bnet\b|request|sought/),
    doubt: "may be a part of the cost that others pay",
    likely: ["off cost", "Outlays"],
  },
  {
    header: /^(?:(?:start|budget|fiscal|financial|spend|planned) )?(?:year|fy)$/,
    applies: (field, proposal) =>
      wordsOf(field).size > 1 &&
      proposal.spending.length === 1 &&
      /annual|year/i.test(proposal.inputs.get("Budgets")?.header ?? ""),
    doubt: "puts the projects in several years, and all their costs count against one budget",
    likely: [],
  },
];

/** What could be done with a column that is not read. */
export function offerForColumn(proposal: Proposal, table: List, field: Field): Offer {
  const words = plainWords(field.header);
  const extended = seriesWith(proposal, field);
  const isTelling = (input: InputName) =>
    OPTIONAL_COLUMNS.includes(input) && input !== "Groups" && describeInput(input).topic !== "outputs";
  const suggested = field.suggests.filter(
    (input) =>
      isTelling(input) &&
      proposal.hasUseFor(input) &&
      !proposal.absent.has(input) &&
      !(proposal.has(input) && !proposal.isGuessed(input)) &&
      (input !== "Skewness" || proposal.has("Means")),
  );
  const saysNothing = field.cells.every((cell) => isBlankOrDash(cell) || /^(?:none|no|n|n\/a|0)$/.test(labelKey(cell)));
  const suspicion = SUSPICIONS.find(({ header, applies }) => header.test(words) && applies(field, proposal));
  const ties = SAYS_RULE.test(words) || (!SAYS_GRADE.test(words) && namesOthers(table, field));
  const likely: string[] = [
    ...suggested,
    ...(suspicion?.likely ?? []),
    ...(ties ? ["Requires", "Excludes", "needs", "not with"] : []),
  ];
  if (holdsMarks(field) && !proposal.has("Mandatory")) likely.push("Mandatory");

  const inputs = INPUTS.filter(
    ({ name }) =>
      liesByProject(name) && fitsInput(table, name, field) && (field.isNumeric || !KEY_INPUTS.includes(name)),
  );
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
      ...proposal.answerOf(name, [field], `Use it as ${quote(label)}`),
      isUnlikely: !likely.includes(name),
    })),
    ...(field.isNumeric ? amountUses(proposal, field, likely) : linkUses(proposal, table, field, ties)),
  ];
  const doubt = extended
    ? `looks like one more period of ${quote(headerOfAll(proposal.columnsOf(extended.input)))}`
    : saysNothing
      ? null
      : suggested.length > 0
        ? `looks like ${quote(describeInput(suggested[0]).label)}`
        : (suspicion?.doubt ??
          (ties
            ? "seems to tie projects to each other"
            : statesConditions(proposal, field)
              ? "may say which projects must or must not be funded"
              : null));
  return { doubt, uses: likelyFirst(uses) };
}

/** The input that a column would go on from, if it is headed as that input's columns are but for its period. */
function seriesWith(proposal: Proposal, field: Field): { input: InputName; columns: Field[] } | null {
  if (!field.period || !field.isNumeric) return null;
  for (const input of ["Outlays", "CashFlows", "Inflows", "Means"] as const) {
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
    how: Adjustment["how"] = "add",
  ) =>
    positions.length === 0
      ? []
      : [
          useOf(
            field.what,
            role,
            label,
            () => {
              for (const position of positions)
                proposal.adjustments.push({ input, position, by: { columns: [field] }, sign, how });
            },
            likely.includes(role),
          ),
        ];
  const positionsOf = (input: InputName) => [...proposal.columnsOf(input).keys()];
  const [costs, flows] = [
    positionsOf("Outlays"),
    proposal.has("Inflows") ? ("Inflows" as const) : ("CashFlows" as const),
  ];
  const isShare = holdsShares(proposal.table!, field);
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
  const parts: [Part, InputName, number[], 1 | -1][] = [
    ["cost", "Outlays", toCost, spent],
    ["value", "NPV", isShare ? [] : positionsOf("NPV"), 1],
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

/** The other projects that a cell names among other things, such as "Pump; planning consent". */
function linksIn(table: List, { cells }: Field): number[][] {
  const lists = namesOfProjects(table);
  const parts = (cell: Cell) => (isWord(cell) ? labelText(cell).split(/[,;&]| and | or /) : []);
  return cells.map((cell, project) =>
    parts(cell)
      .flatMap((part) => lists.flatMap((list) => list.find(part.trim()) ?? []).slice(0, 1))
      .filter((other) => other !== project),
  );
}

function namesOthers(table: List, field: Field): boolean {
  return !field.isNumeric && linksIn(table, field).some((others) => others.length > 0);
}

function linkUses(proposal: Proposal, table: List, field: Field, isLikely: boolean): Use[] {
  if (!namesOthers(table, field) || fitsInput(table, "Requires", field)) return [];
  const apply = (kind: "requires" | "exclusive") => () =>
    linksIn(table, field).forEach((others, project) => {
      for (const other of others)
        proposal.rules.push(ruleOf(table, kind, [project, other], cellAt(table, project, field)));
    });
  return [
    useOf(
      field.what,
      "needs",
      "Each project needs those that it names, and other words are passed over",
      apply("requires"),
      isLikely,
    ),
    useOf(
      field.what,
      "not with",
      "No project goes with those that it names, and other words are passed over",
      apply("exclusive"),
      isLikely,
    ),
  ];
}

/** Whether a column's header or few words speak of what must or must not be funded, and nothing covers that yet. */
function statesConditions(proposal: Proposal, field: Field): boolean {
  const words = fewWordsOf(field);
  if (!words || words.size < 2) return false;
  const isUncovered = ([key, projects]: [string, number[]]) =>
    (saysMust(key) && !areCovered(proposal, projects, ["Mandatory"])) ||
    (saysNever(key) && !areCovered(proposal, projects, ["RuledOut"]));
  return (
    (SAYS_STATUS.test(plainWords(field.header)) && (!field.isNumeric || holdsMarks(field))) ||
    [...words].some(isUncovered)
  );
}

/** Null for a column of amounts or of remarks. */
export function fewWordsOf(field: Field): Map<string, number[]> | null {
  const words = wordsOf(field);
  const isFew = words.size <= MOST_WORDS && [...words.keys()].every((key) => key.length <= LONGEST_WORD);
  return isFew &&
    (!field.isNumeric ||
      (words.size <= 6 && field.numbers.every((value) => Number.isInteger(value) && Math.abs(value) < 10)))
    ? words
    : null;
}

/** A column's words, each with the role that the analyst gave it or that it suggests. */
export function columnWords(
  proposal: Proposal,
  field: Field,
): (ColumnWord & { projects: number[]; isGiven: boolean })[] {
  const saysOfHeader = saysMust(field.header) ? ROLES.must : saysNever(field.header) ? ROLES.never : ROLES.open;
  return [...(fewWordsOf(field) ?? [])].map(([key, projects]) => {
    const word = key === "" ? "" : labelText(field.cells[projects[0]]);
    const what = `${field.what}=${word}`;
    const given = [ROLES.must, ROLES.never, ROLES.open].find((role) => role === proposal.roles.of([what]));
    const likely = saysMust(key)
      ? ROLES.must
      : saysNever(key)
        ? ROLES.never
        : markOf(key || null)
          ? saysOfHeader
          : ROLES.open;
    return { word, what, count: projects.length, projects, role: given ?? likely, isGiven: given !== undefined };
  });
}
