import { areaAddress, regionAddress } from "../../sheet/address";
import { Labels, labelKey } from "../../sheet/labels";
import type { Area, Cell, CellBlock, DefinedName } from "../../sheet/port";
import { isWithin, overlap, parseRanges, sizeOf } from "../cells/areas";
import type { SheetNames } from "../cells/areas";
import { Sheets } from "../cells/sheet";
import { areaAround, glimpseOf, rowsOfProjects } from "../cells/table";
import { AMOUNT_OF, ROLES, giving, mergeAll } from "../choices";
import type { Choices } from "../choices";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { applyRoles, setAside } from "./applyRoles";
import { findBudgets } from "./budgets";
import { buildList } from "./buildList";
import { askAboutSigns, checkColumns } from "./checks";
import { areSiblings, isRival, nameOfList } from "./chooseTable";
import type { Ranked } from "./chooseTable";
import type { List } from "./fields";
import { extentOf } from "./findTables";
import { fitBudgets } from "./fitBudgets";
import type { Frame } from "./frame";
import { findFunds } from "./funds";
import { columnsHeaded, givenRanges, isWordFor, takeGivenColumns, takeGivenFigures } from "./given";
import { findGroupTables, isGroupTable, serveGroupLimits } from "./groupTables";
import { settleKin } from "./kin";
import { noteMeanings } from "./meanings";
import { settleMeasures } from "./measures";
import { frameOfRanges, stripsBeside, takenCells } from "./namedTable";
import type { Places } from "./namedTable";
import { takeNames } from "./names";
import { LINKS, OPTIONAL_COLUMNS, findOptionSets, findOtherColumns } from "./otherColumns";
import { Proposal } from "./proposal";
import type { Remark } from "./remarks";
import { Roles } from "./roles";
import { findSettings } from "./settings";
import { covers, findList } from "./strips";
import type { LabelStrip, Strip } from "./strips";
import { KEY_INPUTS } from "./suggest";
import { itemsByColumn, surveyAround } from "./surroundings";
import { checkUnits, notesOfUnit } from "./units";
import { findMoney } from "./values";

/** What has been read of a workbook for one plan. */
export interface Located {
  /** The plan's own names. */
  names: DefinedName[];
  blocks: CellBlock[];
  choices: Choices;
  sheetNames: SheetNames;
  /** The table that was found, where the projects have no name. */
  chosen: Ranked | null;
  /** Every other table on the sheets that were searched. */
  others: Ranked[];
  /** They can be read only once the table is known, and so come with a second pass. */
  markup?: Remark[];
}

/** Says what each cell is taken for. Every list of words is used here, and whatever they miss is left to be accounted for. */
export function propose(located: Located): Proposal {
  const { names, blocks, choices, sheetNames } = located;
  const sheets = new Sheets(blocks, names);
  const isLabel = labelFinder(blocks, sheetNames.home);
  const roles = new Roles(choices.roles, (text) =>
    parseRanges(text, sheetNames) && !isLabel(text) ? parseRanges(text, sheetNames) : null,
  );
  const ranges = givenRanges(choices, sheetNames, isLabel);
  const start = () => {
    const proposal = new Proposal(sheets, choices, roles);
    takeNames(proposal, names);
    for (const [input, areas] of ranges) proposal.place(input, proposal.rangeOf(areas), null, "user");
    return proposal;
  };

  let proposal = start();
  const framed = frameOf(proposal, located);
  let given = takeTable(proposal, framed, ranges, located);
  const key = KEY_INPUTS.map((input) => proposal.columnsOf(input).map(({ index }) => index)).filter(
    (group) => group.length > 0,
  );
  const isWaiting = KEY_INPUTS.some((input) => proposal.asked.has(input));
  // A cost that is itself minimised is one column, which cannot tell a project from a target under the table.
  const isOneColumn = key.length > 1 && new Set(key.flat()).size === 1;
  // Which rows are projects depends on which columns are the cost and the value.
  if (
    framed &&
    key.length > 0 &&
    !isOneColumn &&
    !isWaiting &&
    !proposal.isNamed &&
    JSON.stringify(key) !== JSON.stringify(framed.frame.figures)
  ) {
    proposal = start();
    given = takeTable(proposal, { ...framed, frame: { ...framed.frame, figures: key } }, ranges, located);
  }

  const { table } = proposal;
  if (table) proposal.survey.items = itemsByColumn(table, proposal.spending, proposal.survey.items);
  takeGivenFigures(proposal, given);
  if (table) takeSurroundings(proposal, table, located);
  askAboutSigns(proposal);
  for (const input of proposal.inputs.keys()) {
    const verdict = roles.of([input]);
    if (verdict) proposal.verdicts.set(input, verdict);
  }
  for (const { what } of proposal.inputs.has("Funds") ? roles.unmatched : []) {
    const text = what.toLowerCase().startsWith(AMOUNT_OF) && roles.of([what]);
    if (text) proposal.fundAmounts.push({ label: what.slice(AMOUNT_OF.length), text });
  }
  noteMeanings(proposal);
  return proposal;
}

/** Tells whether a text stands in some cell of the plan's sheet, and so is a label even if it looks like an address. */
function labelFinder(blocks: CellBlock[], home: string | null): (text: string) => boolean {
  const holds = (key: string) => (cell: Cell) =>
    typeof cell === "string" && cell.length < 2 * key.length + 2 && labelKey(cell) === key;
  return (text) =>
    !text.includes(":") &&
    blocks.some(({ area, cells }) => area.sheet === home && cells.some((line) => line.some(holds(labelKey(text)))));
}

interface Framed {
  frame: Frame;
  strips: Strip[];
}

/** Where the table lies: under the analyst's range of projects, or as it was found, with any ranges that lie beside it. */
function frameOf(proposal: Proposal, { chosen, choices }: Located): Framed | null {
  const places: Places = new Map(
    [...proposal.inputs].flatMap(([input, { place, areas }]) => (place ? [[input, areas]] : [])),
  );
  const areRangesFresh =
    [...proposal.inputs].some(
      ([input, { basis }]) => basis === "user" && describeInput(input).form.startsWith("column"),
    ) && !choices.areStanding;
  if (!chosen) {
    const framed = frameOfRanges(places, proposal.sheets);
    return framed && { ...framed, frame: { ...framed.frame, areRangesFresh } };
  }
  const sheet = chosen.frame.sheet.turned
    ? proposal.sheets.get(chosen.frame.sheet.name).turn()
    : proposal.sheets.get(chosen.frame.sheet.name);
  const own = findList(places.get("Projects") ?? [], proposal.sheets);
  const label =
    own?.columns[0] ?? columnsHeaded(choices.set?.Projects ?? "", chosen.list)?.at(0)?.index ?? chosen.frame.label;
  const filled = chosen.list.projects.filter(({ shift }) => shift === 0).map(({ row }) => row);
  const labels = new Labels(filled.map((row) => sheet.text(row, label)));
  const list: LabelStrip = own ?? {
    input: "Projects",
    sheet,
    rows: [rowsOfProjects(chosen.list)],
    columns: [label],
    filled,
    labels,
  };
  // A range may take in only some of the projects. The others are then asked about.
  const shared = (areas: Area[]) => filled.filter((row) => areas.some((area) => isWithin(row, sheet.rowsOf(area))));
  const strips = [...places].flatMap(([input, areas]) => {
    const isPart = !own && KEY_INPUTS.includes(input) && shared(areas).length > 1;
    return stripsBeside(isPart ? { ...list, filled: shared(areas) } : list, new Map([[input, areas]]));
  });
  const named = strips.flatMap(({ columns }) => columns);
  const spans = [...(own ? [own] : []), ...strips.filter(({ input }) => describeInput(input).topic !== "outputs")].map(
    ({ rows }) => rows,
  );
  const frame: Frame = {
    ...chosen.frame,
    sheet,
    label,
    named,
    indices: [...new Set([...chosen.frame.indices, label, ...named])].sort((a, b) => a - b),
    figures: chosen.frame.figures
      .map((group) => group.filter((index) => index !== label))
      .filter((group) => group.length > 0),
    ranges: spans.length > 0 ? spans : undefined,
    areRangesFresh,
    isTaken: takenCells(
      new Map([...places].filter(([input]) => proposal.inputs.get(input)?.basis === "name")),
      strips,
      sheet,
    ),
  };
  return { frame, strips };
}

/** Takes the table, and its columns of costs and values. Gives what the analyst gave that is no column. */
function takeTable(
  proposal: Proposal,
  framed: Framed | null,
  ranges: Places,
  { blocks, chosen, others }: Located,
): [InputName, string][] {
  const table = (proposal.table = framed && buildList(framed.frame, proposal.roles));
  if (!table) {
    if (framed && chosen)
      proposal.problems.push({ message: "Every project has been left out. Keep at least one.", address: null });
    return takeGivenColumns(proposal, ranges);
  }
  const onTable = (input: InputName, indices: number[]) => {
    const placement = proposal.inputs.get(input);
    const all = indices.map((index) => table.columns.find((field) => field.index === index)!);
    const columns = all.slice(
      0,
      Math.max(1, all.findLastIndex(({ header, cells }) => header !== "" || cells.some((cell) => cell !== null)) + 1),
    );
    const hasHeaders = placement?.areas.some((area) =>
      table.headerRows.some((row) => isWithin(row, table.sheet.rowsOf(area))),
    );
    if (placement) placement.place = { columns, hasHeaders };
    else proposal.place(input, { columns }, null, "guess");
  };
  onTable("Projects", [table.label.index]);
  for (const strip of framed.strips) {
    // A solve must not write outside the range that it was given.
    const fallsShort =
      describeInput(strip.input).topic === "outputs" &&
      table.projects.some(({ row, shift }) => shift > 0 || !covers(strip, row));
    if (!fallsShort) onTable(strip.input, strip.columns);
  }
  const given = takeGivenColumns(proposal, ranges);
  const wholeRanges = [...proposal.inputs].flatMap(([input, { place, areas }]) =>
    place && "target" in place && !["number", "series"].includes(describeInput(input).form)
      ? areas.filter((area) => sizeOf(area) > 1)
      : [],
  );
  const tables = others.filter((other) => isOtherTable(other, table, chosen)).map(({ list }) => list);
  const searched = [...new Set(blocks.map(({ area }) => area.sheet))].map((name) => proposal.sheets.get(name));
  const found = others.map(({ list }) => list);
  proposal.survey = surveyAround(table, tables, searched, wholeRanges, found);
  setAside(proposal, proposal.freeColumns);
  const isTypedWindow = (input: InputName) =>
    given.some(([each, text]) => each === input && describeInput(input).holds === "periods" && isWordFor(input, text));
  for (const field of proposal.freeColumns)
    if (field.suggests.some((input) => proposal.absent.has(input) || isTypedWindow(input)))
      proposal.claim(field, "aside", "Set aside");
  const siblings = found.filter((list) => areSiblings(list, table));
  for (const [input] of given) if (KEY_INPUTS.includes(input)) proposal.asked.add(input);
  if (!proposal.isNamed) findMoney(proposal, table, siblings);
  return given;
}

/** Whether another table's cells are a list, and so no captions and figures. */
function isOtherTable(other: Ranked, table: List, chosen: Ranked | null): boolean {
  return (
    !overlap(extentOf(other.list), extentOf(table)) &&
    (areSiblings(other.list, table) || (chosen ? isRival(other, chosen) : other.isWhole))
  );
}

function takeSurroundings(proposal: Proposal, table: List, { chosen, others, markup = [] }: Located): void {
  proposal.markup = markup;
  const tables = others.filter((other) => isOtherTable(other, table, chosen));
  const rivals = tables.filter((other) => (chosen ? isRival(other, chosen) : other.isWhole));
  // A copy of the sheet is no rival while it says the same, but its figures are its own.
  const copies = tables.filter(({ isWhole, list }) => isWhole && list.sheet.name !== table.sheet.name);
  const isOthers = ownerFinder(
    table,
    [...rivals, ...copies].map(({ list }) => list),
  );
  setAside(proposal, [...proposal.freeItems, ...proposal.survey.notes, ...markup]);
  for (const note of notesOfUnit(proposal, table.sheet.name))
    if (!proposal.applied.has(note)) proposal.claim(note, "read", "The unit");

  if (proposal.isNamed) findOtherColumns(proposal, table, proposal.canMove ? ["Selection", "Starts"] : ["Selection"]);
  else {
    findFunds(proposal, table, isOthers);
    findOptionSets(proposal, table);
    findOtherColumns(
      proposal,
      table,
      OPTIONAL_COLUMNS.filter((input) => !LINKS.includes(input)),
    );
  }
  findSettings(proposal, table, isOthers);
  // A setting may give a column its use, as limits by group do for the groups.
  if (!proposal.isNamed) {
    serveGroupLimits(proposal, table);
    findOtherColumns(proposal, table);
  }
  findBudgets(proposal, table, (area) => isOthers(area) || isGroupTable(proposal, area));
  fitBudgets(proposal, table);
  if (!proposal.isNamed) findGroupTables(proposal, table, isOthers);
  applyRoles(proposal, table, isOthers);
  settleMeasures(proposal, table);
  settleKin(proposal, table);
  checkColumns(proposal, table);
  checkUnits(proposal, table);
  for (const item of proposal.freeItems.filter(({ figures }) => isOthers(figures[0].area)))
    proposal.claim(item, item.figures[0].area.sheet === table.sheet.name ? "aside" : "read", "Another table's");
  settleOtherLists(proposal, table, tables, rivals);
  if (proposal.has("Periods"))
    for (const { place } of proposal.inputs.values()) if (place && "columns" in place) place.hasHeaders ??= true;
}

/** A budget under another table is that table's: anywhere on its sheet, or on this one if that table is the last before it. */
function ownerFinder(table: List, rivals: List[]): (area: Area) => boolean {
  const own = extentOf(table);
  const extents = rivals.map(extentOf);
  return (area) => {
    if (area.sheet !== own.sheet) return extents.some(({ sheet }) => sheet === area.sheet);
    const isUnder = (extent: Area) =>
      extent.sheet === area.sheet && extent.row <= area.row && overlap({ ...extent, row: area.row, rowCount: 1 }, area);
    return extents.some((extent) => isUnder(extent) && (!isUnder(own) || extent.row > own.row));
  };
}

/** Another list on the sheet could hold the projects. One that repeats them, or that a range rules out, is only listed. */
function settleOtherLists(proposal: Proposal, table: List, tables: Ranked[], rivals: Ranked[]): void {
  for (const other of tables.filter(({ list }) => list.sheet.name === table.sheet.name)) {
    const [area, what] = [extentOf(other.list), nameOfList(other.list)];
    const isAside = proposal.roles.ofRow([what], areaAround(other.list, [other.list.label])) === ROLES.noProject;
    if (proposal.reads(area)) continue;
    if (isAside || !rivals.includes(other) || proposal.inputs.get("Projects")?.basis !== "guess") {
      proposal.notUsed.push({ label: `The ${what}`, address: areaAddress(area) });
      continue;
    }
    const leave = (list: List) => ({
      choices: giving(nameOfList(list), ROLES.noProject),
      flags: `--ignore ${regionAddress(extentOf(list))}`,
    });
    const kept = other.list.projects.map(({ label }) => giving(label, ROLES.project));
    const isInLine =
      other.frame.sheet === table.sheet ||
      (other.frame.label === table.label.index &&
        other.frame.sheet.turned === table.sheet.turned &&
        other.list.projects[0].row > table.projects[0].row);
    const answers = [
      {
        label: `Solve ${regionAddress(extentOf(table))} alone`,
        ...leave(other.list),
        area: extentOf(table),
        glimpse: glimpseOf(table.label.cells),
      },
      {
        label: `Solve ${regionAddress(area)} alone`,
        ...leave(table),
        area,
        glimpse: glimpseOf(other.list.label.cells),
      },
      ...(isInLine && other.frame.label === table.label.index
        ? [
            {
              label: "They are one list",
              choices: mergeAll(kept),
              flags: `--keep ${regionAddress(areaAround(other.list))}`,
            },
          ]
        : []),
    ];
    proposal.ask({
      text: `Which table holds the projects? There are ${areaAddress(extentOf(table))} and ${areaAddress(area)}.`,
      area,
      answers,
    });
  }
}
