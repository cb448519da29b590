import { areaAddress } from "../../sheet/address";
import type { Area } from "../../sheet/port";
import { contains, overlap } from "../cells/areas";
import { glimpseOfFigures } from "../cells/survey";
import type { Item, Note } from "../cells/survey";
import { areaOfRows, columnsIn, glimpseOf } from "../cells/table";
import type { RowRole } from "../cells/table";
import { ROLES, giving, mergeAll } from "../choices";
import { linkUses } from "../propose/columnUses";
import { MOST_WORDS, WORDED, columnWords } from "../propose/columnWords";
import type { Field, List } from "../propose/fields";
import { Proposal, areaOfThing } from "../propose/proposal";
import type { Remark } from "../propose/remarks";
import { KEY_INPUTS } from "../propose/suggest";
import { settingAside } from "../question";
import type { Answer, ColumnWord } from "../question";
import { nameOfThing, offerFor } from "./settle";
import type { Settled } from "./settle";

/** A column, row, figure or note of the sheet, with its role and the ways to change that. */
export interface Part {
  kind: "column" | "row" | "figure" | "note" | "markup";
  label: string;
  /** Tells it from every other part of its kind. */
  what: string;
  area: Area;
  glimpse: string;
  state: "read" | "asked" | "not used";
  /** In words, such as "Cost", "Total" or "Must be funded". */
  role: string;
  /** The other roles that it could be given, the likeliest first. */
  answers: () => Answer[];
  /** Where a column's words may each be given a role. */
  words?: ColumnWord[];
}

const ROW_ROLES: Record<RowRole, [Part["state"], string]> = {
  project: ["read", "Project"],
  header: ["read", "Headers"],
  total: ["read", "Total"],
  heading: ["not used", "Heading"],
  aside: ["not used", "Left out"],
  unsure: ["asked", "In doubt"],
  foot: ["read", "Figures"],
};

/** The table as it was read: its columns, its rows, and the figures and notes that were read, asked about or listed. */
export function partsOfPlan(proposal: Proposal, table: List, { idle, questions }: Settled): Part[] {
  const isAsked = (area: Area) =>
    questions.some(({ address }) => address === areaAddress(area)) ||
    proposal.questions.some(({ answers }) =>
      answers.some((each) => each.area && !each.isUnlikely && contains(each.area, area)),
    );
  const inputAt = (thing: Field | Item | Note) =>
    "cells" in thing
      ? proposal.inputIn(thing)
      : ([...proposal.inputs].find(
          ([, { place, areas }]) =>
            columnsIn(place).length === 0 && areas.some((each) => overlap(each, areaOfThing(table, thing))),
        )?.[0] ?? null);
  const idleAreas = new Set(
    [...idle].filter((thing) => !("markup" in thing)).map((thing) => areaAddress(areaOfThing(table, thing))),
  );

  function partOf(thing: Field | Item | Note): Part[] {
    const area = areaOfThing(table, thing);
    const { label, what } = nameOfThing(table, thing);
    const [input, applied] = [inputAt(thing), proposal.applied.get(thing)];
    const claim = proposal.claims.find(
      (each) =>
        contains(each.area, area) && contains(area, each.area) && (!("isClause" in thing) || each.label === label),
    );
    const state = input
      ? "read"
      : claim?.state === "asked" || isAsked(area)
        ? "asked"
        : claim?.state === "aside" || idleAreas.has(areaAddress(area))
          ? "not used"
          : "read";
    const kind = "cells" in thing ? "column" : "figures" in thing ? "figure" : "note";
    if (
      kind !== "column" &&
      state === "read" &&
      !input &&
      (!applied || (area.sheet !== table.sheet.name && applied === "Another table's"))
    )
      return [];
    if ("cells" in thing && !input && thing.cells.every((cell) => cell === null)) return [];
    const explained = "cells" in thing && table.codes.includes(thing) ? "Code" : "Follows from other cells";
    const role = input
      ? proposal.labelOf(input)
      : state === "asked"
        ? "In doubt"
        : state === "not used"
          ? "Not used"
          : (applied ?? explained);
    const words =
      "cells" in thing && thing !== table.label && (!input || WORDED.includes(input))
        ? columnWords(proposal, thing)
        : [];
    const answers = () => {
      // A column or a figure is taken from the input that has it before it is given to another.
      const released = input && proposal.choices.set?.[input] !== undefined ? { [input]: undefined } : {};
      const cleared = [what, ...words.map((each) => each.what)].map((each) => giving(each, ""));
      const aside =
        input && proposal.inputs.get(input)?.basis === "name" ? { set: { [input]: "" } } : giving(what, ROLES.unused);
      const asNames =
        "cells" in thing && thing !== table.label && thing.isDense
          ? [{ ...proposal.answerOf("Projects", [thing], "Use it as the projects' names"), isUnlikely: true }]
          : [];
      const isOwn = ({ choices }: Answer) => input !== null && choices.set?.[input] !== undefined;
      const uses =
        input === "Projects"
          ? []
          : [
              ...offerFor(proposal, table, thing).uses.filter((use) => !isOwn(use) && use.label !== applied),
              ...asNames,
            ];
      const all = [
        ...uses,
        ...(state === "not used" || input === "Projects" ? [] : [{ label: "Set it aside", choices: aside }]),
      ];
      // A tie between projects stands beside the meanings that the column's words have been given.
      const ties = "cells" in thing && !input ? linkUses(proposal, table, thing).map((use) => use.label) : [];
      return all.map((answer) =>
        ties.includes(answer.label)
          ? answer
          : { ...answer, choices: mergeAll([{ set: released }, ...cleared, answer.choices]) },
      );
    };
    const glimpse =
      "cells" in thing
        ? glimpseOf(thing.cells, thing.format)
        : "figures" in thing
          ? glimpseOfFigures(thing.figures)
          : "";
    return [
      {
        kind,
        label,
        what,
        area,
        glimpse,
        state,
        role,
        answers,
        words: words.length > 1 ? words.slice(0, MOST_WORDS) : undefined,
      },
    ];
  }

  function partOfMarkup(remark: Remark): Part {
    const [{ label, what }, applied] = [nameOfThing(table, remark), proposal.applied.get(remark)];
    const [state, role]: [Part["state"], string] = idle.has(remark)
      ? ["not used", "Not used"]
      : applied
        ? ["read", applied]
        : ["asked", "In doubt"];
    const answers = () =>
      [...offerFor(proposal, table, remark).uses, ...(idle.has(remark) ? [] : [settingAside(what)])].filter(
        (answer) => answer.label !== applied,
      );
    return { kind: "markup", label, what, area: remark.area, glimpse: "", state, role, answers };
  }

  const key = KEY_INPUTS.flatMap((input) => proposal.columnsOf(input));
  const rows = table.rows
    .filter(({ role, isComplete }) => role !== "foot" || isComplete)
    .map((row): Part => {
      const [state, role] = ROW_ROLES[row.role];
      const subject = row.role === "heading" ? "its projects" : "it";
      const choices: [string, string, boolean][] = [
        [
          ROLES.project,
          row.role === "heading" ? "Its projects are like the others" : "It is a project",
          row.role !== "project" || row.mark !== undefined,
        ],
        [ROLES.must, `Always fund ${subject}`, row.mark !== ROLES.must],
        [ROLES.never, `Never fund ${subject}`, row.mark !== ROLES.never],
        [ROLES.noProject, `Leave ${subject} out`, row.role !== "aside" && row.role !== "total"],
      ];
      const isOpen = row.role !== "header" && row.label !== "";
      return {
        kind: "row",
        label: row.label,
        what: `${row.row} ${row.shift}`,
        area: areaOfRows(table, [row]),
        glimpse: glimpseOf(key.map(({ index }) => table.sheet.cell(row.row, index + row.shift))),
        state,
        role: row.mark === ROLES.must ? "Must be funded" : row.mark === ROLES.never ? "Never funded" : role,
        answers: () =>
          choices
            .filter(([, , isOther]) => isOther && isOpen)
            .map(([each, label]) => ({ label, choices: giving(row.label, each) })),
      };
    });
  const { items, notes } = proposal.survey;
  const isTold = (thing: Item | Note) =>
    areaOfThing(table, thing).sheet === table.sheet.name ||
    proposal.applied.has(thing) ||
    inputAt(thing) !== null ||
    isAsked(areaOfThing(table, thing));
  return [
    ...table.columns.flatMap(partOf),
    ...rows,
    ...proposal.markup.slice(0, MOST_PARTS).map(partOfMarkup),
    ...[...items.filter(({ repeats }) => repeats === undefined), ...notes]
      .filter(isTold)
      .slice(0, MOST_PARTS)
      .flatMap(partOf),
  ];
}

/** A block of data beside the plan is listed as one thing that is not used, and needs no role for each cell. */
const MOST_PARTS = 300;
