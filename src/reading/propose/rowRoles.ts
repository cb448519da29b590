import { labelKey, roughNumber } from "../../sheet/labels";
import { plainWords } from "../../sheet/plainWords";
import type { Area, Cell } from "../../sheet/port";
import { groupBy } from "../../sheet/sequence";
import { isText } from "../cells/signs";
import { glimpseOf } from "../cells/table";
import type { Row } from "../cells/table";
import { ROLES } from "../choices";
import { isMissingFigure } from "./frame";
import type { Draft, Frame } from "./frame";
import { Roles } from "./roles";
import { figureIn } from "./sentences";

/** Name all such rows in a choice. */
export const HIDDEN_ROWS = "hidden";
export const INCOMPLETE_ROWS = "incomplete";

export function labelCell({ sheet, label }: Pick<Frame, "sheet" | "label">, { row, shift }: Row): Area {
  return sheet.area(row, label + shift);
}

/** Gives each project a name of its own, and each row the role that the analyst gave it. */
export function applyRowRoles(frame: Frame, drafts: Draft[], roles: Roles): void {
  const key = frame.figures.flat();
  const option = frame.indices.find(
    (index) => index !== frame.label && frame.headerRows.some((row) => saysOption(frame.sheet.text(row, index))),
  );
  let owner = "";
  for (const draft of drafts.filter(({ role }) => role === "project" || role === "unsure")) {
    const isOption = option !== undefined && owner !== "" && frame.sheet.cell(draft.row, option + draft.shift) !== null;
    // A project's name may be merged over the rows of its options.
    if (!draft.isUnnamed) owner = draft.label;
    else if (isOption) draft.label = owner;
    else {
      draft.label ||= `unnamed ${glimpseOf(draft.cells)}`;
      if (draft.role === "project") [draft.role, draft.doubt] = ["unsure", "unnamed"];
    }
  }

  const typed = new Map(drafts.map((draft) => [draft, draft.label]));
  const apply = (draft: Draft, names: (string | undefined)[]) => {
    const isHidden = frame.sheet.isHidden(draft.row);
    const own = roles.ofRow(names, labelCell(frame, draft));
    const isIncomplete = draft.cells.some(isMissingFigure) || draft.doubt === "incomplete";
    const shared = [
      draft.section,
      draft.list,
      isHidden ? HIDDEN_ROWS : undefined,
      isIncomplete ? INCOMPLETE_ROWS : undefined,
    ];
    const given = [
      own,
      ...(draft.role === "foot" || draft.role === "total" ? [] : shared.map((name) => roles.ofRow([name], null))),
    ];
    if (draft.role === "header" || draft.role === "heading" || given.every((role) => role === undefined)) return;
    if ((own ?? given.find((role) => role === ROLES.noProject)) === ROLES.noProject) {
      // A figure that is set aside is no row of the table, and a total stays one.
      if (draft.role === "foot" ? draft.isComplete : draft.role !== "total")
        [draft.role, draft.basis] = ["aside", "user"];
    } else if (
      given.some((role) => KEEPING.includes(role ?? "")) &&
      // A note in the foot may be given "must" for the projects that it names.
      (draft.hasFigures || (draft.role === "foot" ? own === ROLES.project : own || draft.role !== "aside"))
    ) {
      const mend = given.includes(ROLES.asZero) ? () => 0 : given.includes(ROLES.asFigures) ? withFigure : undefined;
      const isSettled =
        !isIncomplete ||
        given.includes(ROLES.asZero) ||
        ((own ?? mend) !== undefined && !draft.cells.some((cell) => isMissingFigure(mend?.(cell) ?? cell)));
      Object.assign(draft, { basis: "user", mend, list: isSettled ? draft.list : undefined });
      [draft.role, draft.doubt] = isSettled ? ["project", undefined] : ["unsure", "incomplete"];
      draft.mark = given.find((role) => role === ROLES.must || role === ROLES.never);
    }
  };
  for (const draft of drafts) apply(draft, [draft.label]);
  const renamed = tellApart(
    frame,
    drafts.filter(({ role }) => role === "project"),
    frame.indices.filter((index) => !key.includes(index)),
  );
  for (const draft of renamed) apply(draft, [draft.label === typed.get(draft) ? undefined : draft.label]);
}

export const KEEPING: string[] = [ROLES.project, ROLES.must, ROLES.never, ROLES.asZero, ROLES.asFigures];
const withFigure = (cell: Cell) => figureIn(cell) ?? cell;

export function saysOption(header: string): boolean {
  return /^(?:option|alternative|variante?|alternativa|opción|optie|wariant)$/.test(plainWords(header));
}

/** Projects may share a name if another column or their headings tell them apart. Gives those that it renames. */
function tellApart({ sheet, label }: Frame, projects: Draft[], others: number[]): Draft[] {
  const twins = [...groupBy(projects, (draft) => labelKey(draft.label)).values()].filter((same) => same.length > 1);
  const nearest = others
    .filter((index) => index !== label)
    .sort((a, b) => Math.abs(a - label - 0.1) - Math.abs(b - label - 0.1));
  const textsIn = (fits: (cell: Cell) => boolean) =>
    nearest.map((index) => ({
      index,
      textOf: ({ row, shift }: Draft) => (fits(sheet.cell(row, index + shift)) ? sheet.text(row, index + shift) : ""),
    }));
  const sections = { index: undefined, textOf: ({ section = "" }: Draft) => section };
  const tellers = [...textsIn(isText), sections, ...textsIn((cell) => Number.isInteger(roughNumber(cell)))];
  for (const same of twins) {
    const teller = tellers.find(
      ({ textOf }) => new Set(same.map((draft) => labelKey(textOf(draft)))).size === same.length,
    );
    same.forEach((draft, k) => {
      const addition = teller ? teller.textOf(draft) : k > 0 && String(k + 1);
      if (addition) [draft.label, draft.toldBy] = [`${draft.label} (${addition})`, teller?.index];
      if (!teller && k > 0 && draft.basis !== "user") [draft.role, draft.doubt] = ["unsure", "twice"];
    });
  }
  return twins.flat();
}
