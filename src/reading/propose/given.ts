import { areaAddress } from "../../sheet/address";
import { labelKey, labelText, nearMiss, roughNumber } from "../../sheet/labels";
import { inTimeOrder, isSeries, periodLabel, periodOf, withoutPeriod } from "../../sheet/periods";
import { listOf, quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import { parseRanges } from "../cells/areas";
import type { SheetNames } from "../cells/areas";
import { markOf } from "../cells/marks";
import type { Item } from "../cells/survey";
import { areaAround, cellAt, wordsOf } from "../cells/table";
import type { Choices } from "../choices";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { askForColumn } from "./askForColumn";
import type { Field, List } from "./fields";
import type { Places } from "./namedTable";
import { Proposal } from "./proposal";

export function givenInputs({ set = {} }: Choices): [InputName, string][] {
  return Object.entries(set).flatMap(([input, text]) =>
    text === undefined ? [] : [[input as InputName, text.trim()]],
  );
}

/** One period, such as "FY29", or a Yes for reinvestment. */
export function isWordFor(input: InputName, text: string): boolean {
  if (input === "Reinvest") return /^\p{L}+$/u.test(text) && markOf(text) !== undefined;
  const { holds, orOneNumber } = describeInput(input);
  return holds === "periods" && orOneNumber === true && periodLabel(text) !== null && withoutPeriod(text) === "";
}

/** The ranges that the analyst gave. "FY27" and "GBP500" are the addresses of cells too, so headers and numbers come first. */
export function givenRanges(choices: Choices, names: SheetNames, isLabel: (text: string) => boolean): Places {
  return new Map(
    givenInputs(choices).flatMap(([input, text]) => {
      const areas =
        isWordFor(input, text) || parseNumbers(text, false) || text.split(",").some(isLabel)
          ? null
          : parseRanges(text, names);
      return areas ? [[input, areas]] : [];
    }),
  );
}

/** Takes what the analyst gave for each input as headers, or as a column's words. Gives the texts that are neither. */
export function takeGivenColumns(proposal: Proposal, ranges: Places): [InputName, string][] {
  const { table } = proposal;
  return givenInputs(proposal.choices).filter(([input, text]) => {
    if (text === "") proposal.absent.add(input);
    if (text === "" || ranges.has(input)) return false;
    const { form, holds, orOneNumber } = describeInput(input);
    if (!table || !form.startsWith("column") || isWordFor(input, text) || (orOneNumber && parseNumbers(text, true)))
      return true;
    const columns = columnsHeaded(text, table);
    if (columns) proposal.place(input, { columns }, null, "user");
    return !columns && !(holds === "marks" && takeWords(proposal, table, input, text));
  });
}

/** "Status=Shelved,Closed" marks the projects whose cell in that column is one of these. */
function takeWords(proposal: Proposal, table: List, input: InputName, text: string): boolean {
  for (const { index } of text.matchAll(/=/g)) {
    const [column] = columnsHeaded(text.slice(0, index), table) ?? [];
    if (!column) continue;
    const [words, wanted] = [wordsOf(column), text.slice(index + 1)];
    const keys = (words.has(labelKey(wanted)) ? [wanted] : wanted.split(",")).map(labelKey);
    const stranger = keys.find((key) => !words.has(key));
    // A slip must not pass for a word that no project has just now.
    if (
      stranger !== undefined &&
      !proposal.choices.areStanding &&
      (keys.every((key) => !words.has(key)) || nearMiss(stranger, [...words.keys()]))
    ) {
      const held = listOf(
        [...words.values()].map(([project]) => quote(labelText(column.cells[project]))),
        20,
      );
      const message = `${input} was given as ${quote(text)}, but ${quote(column.header)} holds no ${quote(stranger)}. It holds ${held}.`;
      proposal.problems.push({ message, address: areaAddress(areaAround(table, [column])) });
    }
    for (const project of keys.flatMap((key) => words.get(key) ?? []))
      proposal.marks.push({ input, project, area: cellAt(table, project, column) });
    proposal.claimSome(column, describeInput(input).label);
    return true;
  }
  return false;
}

/** Takes what the analyst gave as numbers or as a caption, and asks again where it is neither. */
export function takeGivenFigures(proposal: Proposal, given: [InputName, string][]): void {
  for (const [input, text] of given) {
    const { form, orOneNumber, label } = describeInput(input);
    const periods = input === "Budgets" ? proposal.columnsOf("Outlays").length : 0;
    const numbers = parseNumbers(text, form === "number" || Boolean(orOneNumber), periods);
    const item = numbers ? undefined : itemCalled(text, proposal.survey.items);
    if (isWordFor(input, text)) proposal.place(input, { target: { kind: "constant", value: text } }, null, "user");
    else if (numbers) proposal.place(input, { numbers }, null, "user");
    else if (item && (!form.startsWith("column") || orOneNumber)) {
      proposal.place(input, { figures: item.figures }, item.label, "user");
      // To choose one figure of several is to pass over the others.
      const whole = proposal.survey.items.find(({ figures }) => figures.includes(item.figures[0]))!;
      whole.figures.forEach(({ area }, k) => {
        if (!item.figures.includes(whole.figures[k]))
          proposal.claims.push({ area, state: "aside", label: nameOfFigure(whole, k) });
      });
    } else if (form.startsWith("column") && proposal.table) {
      const meant = nearMiss(
        text,
        proposal.table.columns.map(({ header }) => header),
      );
      const cause = `${input} was given as ${quote(text)}, which is neither a header of the table nor a range.`;
      askForColumn(
        proposal,
        input,
        `${cause} ${meant ? `Did you mean ${quote(meant)}?` : `Which holds ${quote(label)}?`}`,
      );
    } else {
      const none = { label: "There is none", choices: { set: { [input]: undefined } }, flags: `no --set ${input}` };
      const text_ = `${input} was given as ${quote(text)}, which is neither a number, a caption nor a range of this workbook.`;
      proposal.ask({
        text: text_,
        typed: [input],
        answers: proposal.choices.areStanding ? [{ ...none, label: "Look for it again" }] : [],
      });
    }
  }
}

/** What names one figure of several in a choice. */
export function nameOfFigure({ what, figures }: Item, k: number): string {
  return figures.length > 1 ? `${what} (${figures[k].period?.label ?? k + 1})` : what;
}

function itemCalled(text: string, items: Item[]): Item | undefined {
  const key = labelKey(text);
  const single = (item: Item) =>
    item.figures.flatMap((figure, k) =>
      labelKey(nameOfFigure(item, k)) === key ? [{ ...item, figures: [figure] }] : [],
    );
  return (
    items.find(({ what }) => labelKey(what) === key) ??
    items.find(({ label }) => labelKey(label) === key) ??
    items.flatMap(single).at(0)
  );
}

/**
 * A comma parts numbers, unless only one is wanted or a space or semicolon does the parting. "20,700" is one number,
 * unless there are as many periods as it has parts.
 */
function parseNumbers(text: string, isOne: boolean, periods = 0): number[] | null {
  const isGrouped = /^\D?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/.test(text);
  const isWhole = isOne || (isGrouped && (/,0/.test(text) || (periods > 0 && text.split(",").length !== periods)));
  const parts = /;|, /.test(text) ? text.split(/;|, /) : isWhole ? [text] : text.split(",");
  const numbers = parts.map((part) => roughNumber(part) ?? NaN);
  return numbers.every(Number.isFinite) ? numbers : null;
}

/** The columns that one header names, or several headers separated by commas, or the stem of a series such as "Capex". */
export function columnsHeaded(text: string, { columns }: List): Field[] | null {
  const headed = (name: string) => {
    const exact = columns.filter(({ what }) => labelKey(what) === labelKey(name));
    return exact.length > 0
      ? exact
      : columns.filter(({ aliases }) => labelKey(name) !== "" && aliases.includes(labelKey(name)));
  };
  const matches = headed(text).length > 0 ? [headed(text)] : text.split(",").map(headed);
  if (matches.every(({ length }) => length === 1)) return matches.flat();
  const series = columns.filter(({ header, period }) => period && withoutPeriod(header) === plainWords(text));
  return series.length > 0 && plainWords(text) !== "" && !periodOf(text) && isSeries(series)
    ? inTimeOrder(series)
    : null;
}
