import { formatNumber } from "../../sheet/numberFormats";
import { plainWords } from "../../sheet/plainWords";
import { sumOf } from "../../sheet/sequence";
import type { Item, Note } from "../cells/survey";
import { giving } from "../choices";
import { budgetChanges } from "./budgetChanges";
import { columnLimits } from "./columnLimits";
import type { Field, List } from "./fields";
import { groupLimits, groupingsNamedIn, groupsNamedIn } from "./groupLimits";
import { SAYS_LOAN, SAYS_RATE } from "./limitWords";
import { mentions, projectsIn } from "./mentions";
import type { Use } from "./offer";
import { Proposal } from "./proposal";
import { amountsIn } from "./sentences";
import type { Amount } from "./sentences";
import { unitOfColumn } from "./units";

const MOST_AMOUNTS = 3;
/** An amount this many times the sum of a column is in a smaller unit than the column. */
const TOO_LARGE = 10;

/** A figure inside a note, as if it stood in a cell with the note for its caption. */
export interface Stated extends Item {
  kind: Amount["kind"];
  value: number;
  /** All that the same figure could be, where its unit is in doubt. */
  readings: number[];
}

export function columnsNamedIn(proposal: Proposal, text: string): Field[] {
  return proposal.freeColumns.filter(({ header }) => mentions(text, plainWords(header)));
}

/** The figures of a note that the analyst's answers apply. Each starts a role, as in "3 to 5 most projects". */
export function figuresApplied(proposal: Proposal, note: Note): number[] {
  const figuresIn = (role: string) => /^([\d.]+)(?: to ([\d.]+))? /.exec(role)?.slice(1) ?? [];
  return proposal.rolesOf(note).flatMap(figuresIn).filter(Boolean).map(Number);
}

/** What an amount could be in the unit of some columns, the likeliest first. */
function valuesOf(proposal: Proposal, { value, kind, scale }: Amount, columns: Field[]): number[] {
  if (kind === "share" || columns.length === 0) return [value * (scale ?? 1)];
  const sizes = columns.flatMap(({ numbers }) => numbers.filter(Boolean).map(Math.abs));
  const [total, wanted] = [sumOf(sizes), unitOfColumn(proposal, columns[0]).scale];
  let converted = kind === "money" ? (value * (scale ?? 1)) / (wanted ?? 1) : value;
  while (total > 0 && converted > TOO_LARGE * total && !(wanted && kind === "money")) converted /= 1000;
  // Beside "£000", £1,200 may be meant in thousands too, and the word after 1.2 may be a unit that is in no list.
  const isSmall = sizes.every((size) => size > converted) && 1000 * converted <= total;
  return isSmall && !scale && (kind === "money" || !Number.isInteger(value))
    ? [converted, 1000 * converted]
    : [converted];
}

export function statedIn(proposal: Proposal, table: List, note: Note, amounts?: Amount[]): Stated[] {
  const { text, area } = note;
  amounts ??= amountsIn(projectsIn(table, text).rest).slice(0, MOST_AMOUNTS + figuresApplied(proposal, note).length);
  if (amounts.length === 0) return [];
  const named = columnsNamedIn(proposal, text).filter(
    ({ isNumeric, suggests }) => isNumeric && !suggests.includes("Groups"),
  );
  // Until it is known which columns are the costs, the first that could be shows their size.
  const amountsOf = () => proposal.freeColumns.filter(({ isNumeric, index }) => isNumeric && index > table.label.index);
  const columns = named.length > 0 ? named.slice(0, 1) : proposal.spending.length > 0 ? proposal.spending : amountsOf();
  return amounts.flatMap((amount) =>
    valuesOf(proposal, amount, columns).map((exact, _, readings) => {
      const value = Number(exact.toPrecision(12));
      const format = amount.kind === "share" ? "0.0%" : null;
      const figures = [{ area, cell: value, format, period: null, direction: null, factor: 1 }];
      return {
        label: text,
        what: text,
        captions: [],
        units: [],
        trimmings: [],
        figures,
        kind: amount.kind,
        value,
        readings,
      };
    }),
  );
}

/** Whether a figure in a note only repeats an input, or is a rate that the values allow for already. */
export function saysNothingNew(proposal: Proposal, table: List, { label, kind, readings }: Stated): boolean {
  const subjects = [groupsNamedIn(table, label), groupingsNamedIn(table, label), columnsNamedIn(proposal, label)];
  if (subjects.some(({ length }) => length > 0)) return false;
  if (kind === "share" && SAYS_RATE.test(label) && !/budget|borrow|loan|reinvest/i.test(label)) return true;
  const inputs =
    kind === "share"
      ? (["DiscountRate", "BorrowingRate"] as const)
      : (["Budgets", "PeriodBudget", "TotalBudget", "BorrowingLimit"] as const);
  return inputs.some((input) => {
    const numbers = proposal.numbersOf(input);
    const isSame = (number: number) => readings.some((each) => Math.abs(number - each) <= 1e-9 * each);
    const mayBeCount = (number: number) => kind === "number" && number <= table.projects.length;
    return [...numbers, sumOf(numbers)].some((number) => isSame(number) && !mayBeCount(number));
  });
}

/** A figure in a note may be whatever one in a cell may. Its value is part of the role, since a note may hold several. */
export function usesOfStated(proposal: Proposal, table: List, item: Stated, what: string, projects: number[]): Use[] {
  const { kind, value } = item;
  const shown = kind === "share" ? `${formatNumber(100 * value, 12)}%` : formatNumber(value, 12);
  const limits = [...groupLimits(proposal, table, item, { projects, kind }), ...columnLimits(proposal, table, item)];
  const isOpen = limits.every(({ isUnlikely }) => isUnlikely);
  const budget = {
    label: `Use ${shown} as the budget`,
    choices: { set: { Budgets: String(value) } },
    isUnlikely: !isOpen,
  };
  const loan = kind === "share" ? "BorrowingRate" : "BorrowingLimit";
  const borrowing = {
    label: `Use ${shown} as the ${proposal.labelOf(loan).toLowerCase()}`,
    choices: { set: { [loan]: String(value) } },
  };
  return [
    ...(SAYS_LOAN.test(item.label) ? [borrowing] : []),
    ...[...limits, ...budgetChanges(proposal, item, isOpen, shown)].map((use) => {
      const role = `${value} ${use.role}`;
      return { ...use, role, choices: giving(what, role) };
    }),
    ...(kind === "share" ? [] : [budget]),
  ];
}
