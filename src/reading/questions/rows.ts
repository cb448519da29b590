import { areaAddress, regionAddress } from "../../sheet/address";
import { labelKey, labelText } from "../../sheet/labels";
import { listOf, quote } from "../../sheet/phrases";
import type { Area } from "../../sheet/port";
import { groupBy } from "../../sheet/sequence";
import type { Loose } from "../account/loose";
import { areaOfRows, glimpseOf } from "../cells/table";
import type { Row } from "../cells/table";
import { ROLES, giving, mergeAll } from "../choices";
import { saysMust, saysNever } from "../propose/conditions";
import type { List } from "../propose/fields";
import { isMissingFigure } from "../propose/frame";
import { likelyFirst } from "../propose/offer";
import { HIDDEN_ROWS, INCOMPLETE_ROWS } from "../propose/rowRoles";
import { figureIn } from "../propose/sentences";
import { KEY_INPUTS } from "../propose/suggest";
import { questionOf, roleFlag } from "../question";
import type { Answer, Question } from "../question";

/** Past so many rows, a flag names them by their range. */
const MOST_FLAGS = 3;

type Doubt = Extract<Loose, { kind: "rows" }>["doubt"];

/** Asks whether some rows are projects. */
export function askAboutRows(table: List, { rows, doubt }: { rows: Row[]; doubt: Doubt }): Question {
  const { sheet, label } = table;
  const [first] = rows;
  const area = areaOfRows(table, rows);
  const isOne = rows.length === 1;
  const names = `${listOf(rows.map((row) => quote(row.label)))} in ${areaAddress(area)}`;
  const [is, it, project] = isOne ? ["is", "it", "a project"] : ["are", "they", "projects"];
  const keys = table.columns.filter(
    (field) => field !== label && (field.isNumeric || field.suggests.some((each) => KEY_INPUTS.includes(each))),
  );
  const lacking = rows
    .flatMap(({ row, shift }) =>
      keys.map(({ index }) => ({ cell: sheet.area(row, index + shift), held: sheet.cell(row, index + shift) })),
    )
    .filter(({ held }) => isMissingFigure(held));
  const told = lacking.map(({ cell, held }) => `${regionAddress(cell)} holds ${quote(labelText(held))}`);
  const missing =
    told.length > 0
      ? `a figure: ${listOf(told)}, which ${told.length > 1 ? "are not numbers" : "is not a number"}`
      : "a cost";
  const causes: Record<Doubt, () => string> = {
    total: () => `could be a project or a total of other ${sheet.rowWord}s`,
    "left out": () => `${isOne ? "has" : "have"} a cost and a value, and would be left out`,
    apart: () =>
      `${isOne ? "stands" : "stand"} apart from the list${first.section ? `, under ${quote(first.section)}` : ""}`,
    outside: () => `${isOne ? "lies" : "lie"} outside the ranges that were given for the projects`,
    unnamed: () => "has figures but no project name",
    unlike: () => "is unlike the other projects",
    twice: () => "is listed twice, and nothing tells the two apart",
    hidden: () => `${is} hidden or filtered out`,
    incomplete: () => `${isOne ? "lacks" : "lack"} ${missing}`,
  };
  const shared = doubt === "hidden" ? HIDDEN_ROWS : doubt === "incomplete" ? INCOMPLETE_ROWS : undefined;
  const isAlone = (row: Row) =>
    table.rows.every((other) => other === row || labelKey(other.label) !== labelKey(row.label));
  const giveAll = (role: string, text: string): Answer => {
    // Rows that are hidden or left blank later are not the ones that the analyst has left out.
    const whats =
      first.list && !shared
        ? [first.list]
        : doubt === "hidden" && role === ROLES.project
          ? [HIDDEN_ROWS]
          : rows.map((row) => row.label);
    const isShort = rows.length <= MOST_FLAGS && rows.every(isAlone);
    const flagged = isShort ? rows.map((row) => row.label) : [shared ?? regionAddress(area)];
    return {
      label: text,
      choices: mergeAll(whats.map((what) => giving(what, role))),
      flags: flagged.map((what) => roleFlag({ what, role })).join(" "),
    };
  };
  const leave = giveAll(ROLES.noProject, doubt === "total" ? "It is a total" : `Leave ${isOne ? "it" : "them"} out`);
  if (doubt === "incomplete") {
    const text = `${names} ${causes[doubt]()}. Type ${isOne ? "it" : "each"} in, or say what to do with ${isOne ? "the project" : "them"}.`;
    const figures = lacking.flatMap(({ held }) => figureIn(held) ?? []);
    const read =
      figures.length > 0 ? [giveAll(ROLES.asFigures, `Read ${isOne ? "it" : "them"} as ${glimpseOf(figures)}`)] : [];
    return questionOf({ text, area, answers: [...read, leave, giveAll(ROLES.asZero, "Count what is missing as 0")] });
  }
  const keep = giveAll(ROLES.project, `${capital(it)} ${is} ${project}`);
  const must = { ...giveAll(ROLES.must, `${capital(it)} must be funded`), isUnlikely: !saysMust(first.section ?? "") };
  const isLikelyOut = ["total", "left out", "unlike"].includes(doubt) || saysNever(first.section ?? "");
  const answers = likelyFirst([
    ...(must.isUnlikely ? [] : [must]),
    ...(isLikelyOut ? [leave, keep] : [keep, leave]),
    ...(must.isUnlikely && doubt === "apart" ? [must] : []),
  ]);
  return questionOf({ text: `${names} ${causes[doubt]()}. ${capital(is)} ${it} ${project}?`, area, answers });
}

const capital = (word: string) => word[0].toUpperCase() + word.slice(1);

/** A heading may say that the projects under it are committed, or are no candidates. */
export function askAboutHeadings(table: List): Question[] {
  return [...groupBy(table.projects, ({ section }) => section)].flatMap(([section, rows]) => {
    if (!section || rows.some(({ basis }) => basis === "user") || !(saysMust(section) || saysNever(section))) return [];
    const answer = (role: string, label: string) => ({ label, choices: giving(section, role) });
    const [must, leave] = [answer(ROLES.must, "They must be funded"), answer(ROLES.noProject, "Leave them out")];
    const answers = [
      ...(saysMust(section) ? [must, leave] : [leave, must]),
      answer(ROLES.project, "They are projects like the others"),
    ];
    const text = `What does the heading ${quote(section)} mean for ${listOf(rows.map(({ label }) => quote(label)))}?`;
    return [questionOf({ text, area: areaOfRows(table, rows), answers })];
  });
}

/** The headings, and the rows that are left out. Those of one section or list go by its name. */
export function rowsNotUsed(table: List): { label: string; area: Area }[] {
  const applied = new Set(table.projects.flatMap(({ section, mark }) => (mark && section) || []));
  const unused = table.rows.filter(
    ({ role, label }) => role === "aside" || (role === "heading" && !applied.has(label)),
  );
  return [...groupBy(unused, (row) => row.list ?? row).values()].map((rows) => ({
    label:
      rows.length > MOST_FLAGS
        ? `${rows[0].label} to ${rows[rows.length - 1].label}`
        : rows.map(({ label }) => label).join(", "),
    area: areaOfRows(table, rows),
  }));
}
