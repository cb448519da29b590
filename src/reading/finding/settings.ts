import { areaAddress } from "../../sheet/address";
import { listOf, quote } from "../../sheet/phrases";
import { labelText, roughNumber } from "../cells/labels";
import { INPUTS, describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { blockUnder, figuresOf, suggestedByCaption } from "./captions";
import type { Caption, Figure } from "./captions";
import { numbersOf } from "./columns";
import type { ProjectTable } from "./columns";
import type { Findings } from "./findings";

/** The rate comes last, because whether it is needed depends on the others. */
const CAPTIONED = INPUTS.filter(({ name, captions }) => captions && !/Budgets?$|ResourceLimits/.test(name))
  .map(({ name }) => name)
  .sort((a, b) => Number(a === "DiscountRate") - Number(b === "DiscountRate"));

/** Finds the inputs that stand by a caption: single numbers such as the discount rate, and lists such as the rules. */
export function findSettings(table: ProjectTable, findings: Findings, captions: Caption[]): void {
  for (const input of CAPTIONED) {
    const discountsFailure = input === "DiscountRate" && findings.has("SuccessChance");
    if (!findings.seeks(input) || !(findings.hasUseFor(input) || discountsFailure)) continue;
    const own = captions.filter(({ suggests }) => suggests.includes(input));
    const { form } = describeInput(input);
    const numbers =
      form === "records" ? [] : [...own.flatMap((caption) => numberOf(caption, table)), ...repeated(input, table)];
    if (numbers.length > 0) takeNumber(input, table, findings, numbers);
    else if (form === "records" || form === "matrix") takeBlock(input, findings, own);
    else if (input === "DiscountRate" && needsRate(findings)) {
      findings.ask(
        "No discount rate was found. At what rate per period is later money discounted?",
        null,
        [],
        [input],
        "RATE",
      );
    }
  }
}

/** Beside an NPV, cash flows give only the outlays. */
function needsRate(findings: Findings): boolean {
  return findings.has("Inflows", "Delays") || (findings.has("CashFlows") && !findings.has("NPV"));
}

interface Captioned extends Figure {
  caption: string;
}

function numberOf(caption: Caption, table: ProjectTable): Captioned[] {
  const figures = figuresOf(caption, table);
  const isMatrix = caption.suggests.includes("Correlation") && figures.length > 1;
  return isMatrix ? [] : figures.map((figure) => ({ ...figure, caption: caption.text }));
}

/** An export may repeat one number on every row. Where the rows differ, each value is a reading of its own. */
function repeated(input: InputName, table: ProjectTable): Captioned[] {
  const { sheet, projectRows } = table;
  const columns = table.columns.filter(
    ({ header, isDense, isNumeric }) => isDense && isNumeric && suggestedByCaption(header).includes(input),
  );
  return columns.flatMap((column) =>
    numbersOf(column).map((_, k) => ({
      area: sheet.area(projectRows[k], column.index),
      cell: column.cells[k],
      period: null,
      caption: column.header,
    })),
  );
}

function takeNumber(input: InputName, table: ProjectTable, findings: Findings, all: Captioned[]): void {
  const near = all.filter(({ area }) => area.sheet === table.sheet.name);
  const distinct = [
    ...new Map((near.length > 0 ? near : all).reverse().map((each) => [roughNumber(each.cell), each])).values(),
  ].reverse();
  const [{ area, cell, caption }] = distinct;
  const { label, holds } = describeInput(input);
  const value = roughNumber(cell) ?? 0;
  if (distinct.length > 1) {
    const answers = distinct.slice(0, 6).map((each) => ({
      label: `${each.caption}: ${labelText(each.cell)}`,
      set: { [input]: areaAddress(each.area) },
      area: each.area,
    }));
    const places = listOf(distinct.map((each) => `${labelText(each.cell)} at ${areaAddress(each.area)}`));
    findings.ask(
      `Which is the ${label.toLowerCase()}? One number is needed, and there are ${places}.`,
      areaAddress(area),
      answers,
      [input],
    );
  } else if (holds === "share" && value > 1 && value <= 100) {
    const answers = [{ label: `${value}%`, set: { [input]: `${value}%` }, area }];
    findings.ask(
      `${quote(caption)} is ${value}, and a share is at most 1. Is it ${value}%?`,
      areaAddress(area),
      answers,
      [input],
    );
  } else findings.take(input, { areas: [area] }, caption);
}

function takeBlock(input: InputName, findings: Findings, captions: Caption[]): void {
  const blocks = captions.flatMap((caption) => {
    // Limits by group that are all lower bounds leave their last column blank.
    const area = blockUnder(caption, 2, input === "GroupLimits" ? 4 : 2);
    return area ? [{ area, caption: caption.text }] : [];
  });
  if (blocks.length === 1) findings.take(input, { areas: [blocks[0].area] }, blocks[0].caption);
  if (blocks.length < 2) return;
  const answers = blocks.map(({ area }) => ({ label: areaAddress(area), set: { [input]: areaAddress(area) }, area }));
  const text = `Which cells hold ${quote(describeInput(input).label)}: ${answers.map(({ label }) => label).join(" or ")}?`;
  findings.ask(text, answers[0].label, answers);
}
