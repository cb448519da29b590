import { solverSheets } from "../solverModel/savedModels";
import { isFigure } from "../../sheet/labels";
import { LIMITS } from "../../sheet/limits";
import { countOf, listOf, quote } from "../../sheet/phrases";
import type { Area, CellBlock, Outline, Problem, SheetSource } from "../../sheet/port";
import { groupBy, sequence } from "../../sheet/sequence";
import { around, contains, isWithin, overlap, sizeOf } from "../cells/areas";
import { Sheet } from "../cells/sheet";
import { areaAround, glimpseOf } from "../cells/table";
import { ROLES } from "../choices";
import type { Choices } from "../choices";
import { areSiblings, isRival, nameOfList, rankTables } from "../propose/chooseTable";
import type { Ranked } from "../propose/chooseTable";
import { extentOf } from "../propose/findTables";
import { Roles } from "../propose/roles";
import { barePeriods, headedAs } from "../propose/series";
import { KEY_INPUTS, inputsForHeader } from "../propose/suggest";
import { questionOf } from "../question";
import type { Question } from "../question";
import { wholeOf } from "./loading";

const FIRST_ROWS = 50;
const CELLS_AT_A_TIME = 5_000;

/** The sheets as far as they have been read, and the tables on them. */
export class Search {
  private readonly read = new Map<string, { block: CellBlock; tables?: Ranked[] }>();

  constructor(
    private readonly source: SheetSource,
    private readonly outline: Outline,
    private readonly choices: Choices,
  ) {}

  get blocks(): CellBlock[] {
    return [...this.read.values()].map(({ block }) => block);
  }

  get tables(): Ranked[] {
    return [...this.read.keys()].flatMap((sheet) => this.tablesOn(sheet));
  }

  usedOn(sheet: string): Area | null {
    return this.outline.sheets.find(({ name }) => name === sheet)?.used ?? null;
  }

  /** Reads whatever of these areas has not been read, each in place of its sheet's smaller one. */
  async load(areas: Area[]): Promise<void> {
    const unread = areas.filter(
      (area) => !this.read.has(area.sheet) || !contains(this.read.get(area.sheet)!.block.area, area),
    );
    const blocks = unread.length > 0 ? await this.source.readBlocks(unread) : [];
    for (const block of blocks) this.read.set(block.area.sheet, { block });
  }

  /** Reads and searches a few at a time. Each wait lets the pane answer, however many sheets there are. */
  async survey(corners: Area[]): Promise<void> {
    let cells = 0;
    for (const some of groupBy(corners, (area) => Math.floor((cells += sizeOf(area)) / CELLS_AT_A_TIME)).values()) {
      await this.load(some);
      for (const { sheet } of some) this.tablesOn(sheet);
    }
    if (cells > CELLS_AT_A_TIME) await new Promise((resolve) => setTimeout(resolve));
  }

  loadWhole(sheets: string[]): Promise<void> {
    return this.load(sheets.flatMap((sheet) => this.usedOn(sheet) ?? []).map(wholeOf));
  }

  tablesOn(sheet: string): Ranked[] {
    const known = this.read.get(sheet);
    return known ? (known.tables ??= rankRemembered(known.block, this.choices)) : [];
  }

  holdsPlan(sheet: string): boolean {
    return this.tablesOn(sheet).some(({ isWhole }) => isWhole) || solverSheets(this.outline).includes(sheet);
  }
}

const ranked = new Map<string, Ranked[]>();
const MOST_REMEMBERED = 60;
const MOST_REMEMBERED_CELLS = 20_000;

/** Excel gives new cells at every edit, and most sheets have not changed. */
function rankRemembered(block: CellBlock, choices: Choices): Ranked[] {
  const rank = () => rankTables(new Sheet(block.area.sheet, [block]), choices);
  if (sizeOf(block.area) > MOST_REMEMBERED_CELLS) return rank();
  const key = JSON.stringify([block, KEY_INPUTS.map((input) => choices.set?.[input])]);
  if (ranked.size > MOST_REMEMBERED) ranked.clear();
  if (!ranked.has(key)) ranked.set(key, rank());
  return ranked.get(key)!;
}

/** The one table of projects, or the question of which sheet has it. The sheet that was chosen, or is in front, comes first. */
export function chooseTable(
  tables: Ranked[],
  roles: Roles,
  given: Area | undefined,
  chosen: string | undefined,
  front: string | null,
): Ranked | Question | null {
  const isAside = ({ list }: Ranked) =>
    roles.of([list.sheet.name]) === ROLES.unused ||
    roles.ofRow(
      [nameOfList(list)],
      around([
        areaAround(list, [list.label]),
        list.sheet.area(
          list.rows.findLast(({ role }) => role === "project" || role === "unsure")!.row,
          list.label.index,
        ),
      ]),
    ) === ROLES.noProject;
  if (given)
    return (
      tables.find(
        ({ list }) =>
          list.sheet.name === given.sheet &&
          overlap(extentOf(list), given) &&
          isWithin(list.sheet.columnsOf(given).last, list.sheet.columnsOf(extentOf(list))) &&
          list.sheet.columnsOf(given).first === list.sheet.columnsOf(given).last,
      ) ?? null
    );
  const open = tables
    .filter((table) => (chosen === undefined || table.list.sheet.name === chosen) && !isAside(table))
    .sort((a, b) => b.score - a.score);
  const pool = open.some(({ isWhole }) => isWhole) ? open.filter(({ isWhole }) => isWhole) : open;
  const best = pool.find(({ list }) => list.sheet.name === front) ?? pool.at(0);
  if (!best) return null;
  const hasCosts = ({ list }: Ranked) =>
    headedAs("Outlays", list.columns).length + barePeriods(list.columns).length > 0;
  // Where costs and NPVs are in two tables, the one with the costs is the table of projects, since it has the budgets.
  const withCosts = hasCosts(best)
    ? []
    : tables.filter((other) => areSiblings(other.list, best.list) && hasCosts(other));
  const table = withCosts.length === 1 ? withCosts[0] : best;
  const rivals =
    best.list.sheet.name === front
      ? []
      : open.filter(
          (other) => other.list.sheet.name !== table.list.sheet.name && other !== best && isRival(other, table),
        );
  const bySheet = [...groupBy([table, ...rivals], ({ list }) => list.sheet.name).values()].map(([first]) => first);
  if (bySheet.length === 1) return table;
  return whichSheet(
    bySheet.map(({ list }) => ({
      sheet: list.sheet.name,
      area: extentOf(list),
      glimpse: `${countOf(list.projects.length, "project")}: ${glimpseOf(list.label.cells)}`,
    })),
  );
}

export function whichSheet(plans: { sheet: string; area?: Area; glimpse?: string }[]): Question {
  const answers = plans.map(({ sheet, ...rest }) => ({ label: sheet, choices: { sheet }, ...rest }));
  const question = questionOf({
    text: `Which sheet holds the projects? There are ${listOf(
      plans.map(({ sheet }) => quote(sheet)),
      20,
    )}.`,
    area: plans[0].area,
    answers,
  });
  return {
    ...question,
    refusal: `${question.text} Settle it with ${plans.map(({ sheet }) => `--sheet ${quote(sheet)}`).join(" or ")}.`,
  };
}

/** Where the headers of a table are there and the table is not, this says what it lacks. */
export function explainNoTable(blocks: CellBlock[]): Problem[] {
  for (const sheet of blocks
    .map((block) => new Sheet(block.area.sheet, [block]))
    .flatMap((lying) => [lying, lying.turn()])) {
    const { rowCount, columnCount } = sheet.extent;
    for (const row of sequence(Math.min(rowCount, FIRST_ROWS))) {
      const suggested = sequence(Math.min(columnCount, LIMITS.periods)).map((column) =>
        inputsForHeader(sheet.text(row, column)),
      );
      const cost = suggested.findIndex((inputs) => inputs.includes("Outlays"));
      if (cost < 0 || !suggested.some((inputs) => inputs.includes("NPV"))) continue;
      const message = isFigure(sheet.cell(row + 1, cost))
        ? `The table has no names for its projects. Add a ${sheet.columnWord} headed "Project", with a different name or number for each.`
        : `The table has headers and no projects. Add a ${sheet.rowWord} for each project, with its name, cost and NPV.`;
      return [{ message, address: sheet.address(row, cost) }];
    }
  }
  return [];
}
