import { labelKey } from "../../sheet/labels";
import { inTimeOrder, isSeries, periodLabel } from "../../sheet/periods";
import { quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import { namesOfProjects, parseLink } from "../cells/links";
import type { Item } from "../cells/survey";
import { addsUp, areaAround, wordsOf } from "../cells/table";
import { INPUTS, describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { SCORES, VALUE_COLUMNS } from "../inputs/value";
import { wordingIn } from "../inputs/wording";
import { settingAside } from "../question";
import { askWhich } from "./askForColumn";
import { budgetIn } from "./budgets";
import { filledDown, holdsMarks, saysNpv } from "./fields";
import type { Field, List } from "./fields";
import { liesByProject } from "./namedTable";
import { Proposal } from "./proposal";
import { saysOption } from "./rowRoles";
import { inputsForHeader } from "./suggest";
import { VALUE_SOURCES } from "./values";

/** These are found with their limits, or with each other. */
const FOUND_APART: InputName[] = ["Outlays", "ResourceUse", ...VALUE_SOURCES];
export const OPTIONAL_COLUMNS = INPUTS.map(({ name }) => name).filter(
  (input) => liesByProject(input) && !FOUND_APART.includes(input),
);

/** Which of these a column holds depends on whether starts can move, and so they are found last. */
export const LINKS: InputName[] = ["Requires", "After"];
export const OF_THE_VALUE: InputName[] = ["NPVLow", "NPVHigh", "StdDevs", "FailureNPV"];
const SAYS_RISKED = /\b(?:expected|risked|risk adjusted|[er] ?npv|emv)\b/;
/** Such words tell how a project would be done, and not which others it competes with. */
const DESCRIBES =
  /^(?:replace|refurb\w*|repair|renew|upgrade|extend|build|new(?: build)?|buy|lease|outsource|small|medium|large|basic|full|partial|do (?:nothing|minimum))$/;

/** Whether a column's cells are of the kind that an input holds. A blank column says nothing yet. */
export function fitsInput(table: List, input: InputName, field: Field): boolean {
  const filled = field.cells.filter((cell) => cell !== null);
  const { holds, topic } = describeInput(input);
  if (topic === "outputs")
    return table.projects.every(({ shift }) => shift === 0) && (input === "Starts" || holdsMarks(field));
  if (filled.length === 0) return false;
  if (LINKS.includes(input) || input === "Excludes") return holdsLinks(table, field);
  if (holds === "periods") return filled.filter((cell) => periodLabel(cell) !== null).length >= filled.length / 2;
  // Words that are no marks are asked about one by one.
  if (holds === "marks") return holdsMarks(field);
  if (input === "Groups")
    return !field.isNumeric || field.numbers.every((value) => Number.isInteger(value) && value < 100);
  return holds === "labels" || field.isNumeric;
}

/** A column that also names other things, such as "Planning consent", is asked about. */
function holdsLinks(table: List, { cells, header, isNumeric }: Field): boolean {
  // Numbers under "Dependencies" may as well count them.
  if (isNumeric && /(?:ies|ors|ites)$/.test(plainWords(header)) && !cells.includes(null)) return false;
  const lists = namesOfProjects(table);
  const links = cells.map((cell, project) => parseLink(cell, project, lists));
  return !links.includes(null) && links.some((link) => link?.others.length);
}

/** Takes each column whose header and cells suggest an input: every one of them says one more thing. */
export function findOtherColumns(proposal: Proposal, table: List, inputs = OPTIONAL_COLUMNS): void {
  for (const input of inputs) {
    if (!proposal.seeks(input) || !proposal.hasUseFor(input)) continue;
    const columns = proposal.freeColumns.filter(
      (field) =>
        (field.suggests.includes(input) || estimatesScore(proposal, input, field)) &&
        !table.codes.includes(field) &&
        fitsInput(table, input, field),
    );
    const { form, holds, topic } = describeInput(input);
    if (columns.length === 0 || (input === "Skewness" && !proposal.has("Means"))) continue;
    if ((holds === "periods" || input === "After") && !hasSeveralPeriods(proposal)) continue;
    if (input === "Requires" && proposal.canMove && mayComeAfter(proposal, table, columns)) continue;
    if (input === "SuccessChance" && askIfRisked(proposal, table, columns[0])) continue;
    if (input === "Spent" && mayBeEarlierSpend(proposal, table, columns[0])) continue;
    if (isDoubtfulSpread(proposal, input, columns) || mayDescribeOtherValue(proposal, input, columns)) continue;
    if (columns.length === 1 || (form === "columns" && holds === "labels")) proposal.take(input, { columns });
    else if (form === "columns" && isSeries(columns)) proposal.take(input, { columns: inTimeOrder(columns) });
    else if (topic !== "outputs")
      askWhich(
        proposal,
        input,
        quote(proposal.labelOf(input)),
        columns.map((field) => [field]),
      );
  }
}

/** With one budget there is no other period to start in, so a window or an order is left to be asked about. */
function hasSeveralPeriods(proposal: Proposal): boolean {
  const isSeriesOfBudgets = (item: Item) => item.figures.length > 1 && budgetIn(proposal, item) !== undefined;
  return proposal.periods.length > 1 || proposal.freeItems.some(isSeriesOfBudgets);
}

/** A predecessor must end first, as in a schedule. A "Prerequisite" may only have to be chosen, so that is asked. */
function mayComeAfter(proposal: Proposal, table: List, [field, ...others]: Field[]): boolean {
  if (others.length > 0 || !field.suggests.includes("After") || !proposal.seeks("After")) return false;
  if (/predecessor/i.test(field.header)) return true;
  const answers = [
    proposal.answerOf("After", [field], "Yes, it starts after they have ended"),
    proposal.answerOf("Requires", [field], "No, it may start once they have started"),
  ];
  const aside = settingAside(field.what);
  const text = `Must the projects under ${quote(field.header)} have ended before the one that needs them starts?`;
  proposal.ask({ text, area: areaAround(table, [field]), answers, aside }, LINKS);
  proposal.claim(field, "asked", "Depends on");
  return true;
}

/** An NPV that has been weighted by its chance of success must not be weighted again. */
function askIfRisked(proposal: Proposal, table: List, chances: Field): boolean {
  const risked = VALUE_COLUMNS.flatMap((input) => proposal.columnsOf(input)).find(({ header }) =>
    SAYS_RISKED.test(plainWords(header)),
  );
  if (!risked) return false;
  const aside = settingAside(chances.what, "Yes, use it as it stands");
  const answers = [
    proposal.answerOf("SuccessChance", [chances], wordingIn(proposal.inputs)("No, it is the NPV on success")),
  ];
  const text = `Does ${quote(risked.header)} already allow for ${quote(chances.header)}?`;
  proposal.ask({ text, area: areaAround(table, [risked]), answers, aside }, ["SuccessChance"]);
  proposal.claim(chances, "asked", "Chance of success");
  return true;
}

/** Whether a header names an estimate by the score's own word, as "Votes low" does beside "Votes". */
export function estimatesScore({ inputs }: Proposal, input: InputName, { header }: Field): boolean {
  const name = OF_THE_VALUE.includes(input) && wordingIn(inputs).score?.name;
  if (!name) return false;
  const [own, words] = [name, header].map((text) => ` ${plainWords(text.replace(/\(.*?\)/g, ""))} `);
  return words.includes(own) && inputsForHeader(words.replace(own, " NPV ")).includes(input);
}

/** In a table with two values, such as an NPV and a score, an estimate may be of the one that is not in use. */
function mayDescribeOtherValue(proposal: Proposal, input: InputName, [field]: Field[]): boolean {
  // A cost of delay in money cannot be taken off points.
  if (input === "DelayCost") return proposal.has("Score") && !/score|points/i.test(field.header);
  if (!OF_THE_VALUE.includes(input) || estimatesScore(proposal, input, field)) return false;
  if (/score|amount/i.test(field.header)) return !proposal.has(/score/i.test(field.header) ? "Score" : "Minimise");
  const rivals: InputName[] = proposal.has("Minimise") ? ["NPV", "Score"] : ["NPV"];
  const isRival = ({ suggests }: Field) => rivals.some((rival) => suggests.includes(rival));
  return proposal.has(...SCORES) && (saysNpv(field) || proposal.freeColumns.some(isRival));
}

/**
 * In a capital programme, "Spend to date" is often what earlier years spent, and no part of the first period's cost.
 * Where a total shows that, it is only listed. Where it may be so, it is left to be asked about.
 */
function mayBeEarlierSpend(proposal: Proposal, table: List, field: Field): boolean {
  const costs = proposal.spending;
  if (costs.length === 0 || field.numbers.every((amount) => amount === 0)) return false;
  if (table.columns.some((total) => addsUp(total, [field, ...costs]) && !addsUp(total, costs))) {
    proposal.claim(field, "aside", "Spent before the first period");
    return true;
  }
  const exceeds = field.numbers.some((amount, i) => Math.abs(amount) > Math.abs(costs[0].numbers[i]));
  const saysThisYear = /\b(?:ytd|year to date|this year)\b/.test(plainWords(field.header));
  const isToCome = /\b(?:remaining|to (?:complete|go))\b/.test(plainWords(costs[0].header));
  return exceeds || isToCome || (field.index < costs[0].index && !saysThisYear);
}

/** "Low" beside the cost may be the cost's, and a spread in percent is no amount. Left alone, it is asked about. */
function isDoubtfulSpread(proposal: Proposal, input: InputName, [field]: Field[]): boolean {
  if (!["NPVLow", "NPVHigh", "StdDevs"].includes(input) || !proposal.has(...VALUE_COLUMNS)) return false;
  const spreads = proposal.table!.columns.filter(({ suggests }) =>
    suggests.some((each) => ["NPVLow", "NPVHigh", "StdDevs"].includes(each)),
  );
  const adjoins = (other: InputName) =>
    proposal.columnsOf(other).some(({ index }) => spreads.some((each) => Math.abs(index - each.index) === 1));
  const saysValue = (spread: Field) => saysNpv(spread) || /score/i.test(spread.header);
  return (
    /\(%\)|%$/.test(field.header) || (adjoins("Outlays") && !VALUE_COLUMNS.some(adjoins) && !spreads.some(saysValue))
  );
}

/**
 * In "Project, Option", a project that is listed once for each of its options is a set of alternatives. The column
 * "Option" then tells the rows of one set apart, and must not be taken for the sets themselves.
 */
export function findOptionSets(proposal: Proposal, table: List): void {
  if (!proposal.seeks("Options")) return;
  const free = [table.label, ...proposal.freeColumns];
  const option = free.find(
    (field) => saysOption(field.header) && (field.isDense || wordsOf(table.label).size < field.cells.length),
  );
  if (!option) return;
  const tellsApart = ({ cells }: Field) =>
    new Set(cells.map((cell, k) => `${labelKey(cell)}\n${labelKey(option.cells[k])}`)).size === cells.length;
  const owners = free
    .filter((field) => field !== option && !field.isNumeric && field.cells[0] !== null)
    .map(filledDown)
    .filter((field) => wordsOf(field).size < field.cells.length && tellsApart(field));
  const sets = owners.filter(({ suggests, index }) => suggests.includes("Projects") || index === table.label.index);
  if (sets.length === 1) {
    proposal.take("Options", { columns: sets });
    if (option !== table.label) proposal.claim(option, "read", "Names the options");
    proposal.assumptions.push(`At most one ${quote(option.header)} of each ${quote(sets[0].header)} is chosen.`);
  } else if (option !== table.label) {
    const isSite = ({ header }: Field) => /^(?:site|asset|location|facility|building|field)$/.test(plainWords(header));
    const sites = table.columns.filter((field) => isSite(field) && owners.some(({ index }) => index === field.index));
    if (sites.length === 0 && !option.cells.some((cell) => DESCRIBES.test(labelKey(cell)))) return;
    askWhich(
      proposal,
      "Options",
      "labels of which at most one project each may be chosen",
      [...sites, option].map((field) => [field]),
    );
  }
}
