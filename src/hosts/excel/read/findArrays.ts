import type { Area, CellBlock } from "../../../sheet/port";
import { cellCount, REGION, regionOf } from "../ranges";
import { askOfEach, cutUp } from "./askOfEach";

type ArrayFormula = CellBlock["arrays"][number];

/** Excel has no list of array formulas. It says only whether all, some or none of a range's cells belong to one. */
export async function findArrays(
  context: Excel.RequestContext,
  block: CellBlock,
  parts: Area[],
): Promise<ArrayFormula[]> {
  const formulaAt = ({ row, column }: Area) => block.formulas[row - block.area.row][column - block.area.column];
  const cells = (await arrayAreas(context, parts))
    .flatMap(eachCell)
    .sort((a, b) => a.row - b.row || a.column - b.column);

  // A spill that starts outside the block crosses its top row or its first column.
  const onEdge = cells.filter(
    (cell) => !formulaAt(cell) && (cell.row === block.area.row || cell.column === block.area.column),
  );
  const parents = await askOfEach(context, onEdge, (range) =>
    range.getSpillParentOrNullObject().load(`${REGION},formulas`),
  );
  const outside = new Map<string, ArrayFormula>();
  for (const parent of parents.filter(({ isNullObject }) => !isNullObject)) {
    const area = { sheet: block.area.sheet, ...regionOf(parent) };
    if (area.row >= block.area.row && area.column >= block.area.column) continue;
    outside.set(JSON.stringify(area), { area, formula: String(parent.formulas[0][0]) });
  }

  const starts = [
    ...outside.values(),
    ...cells.flatMap((area) => (formulaAt(area) ? { area, formula: formulaAt(area)! } : [])),
  ];
  const spills = await askOfEach(
    context,
    starts.map(({ area }) => area),
    (range) => range.getSpillingToRangeOrNullObject().load(REGION),
  );
  return [
    ...starts.flatMap(({ area, formula }, k) =>
      spills[k].isNullObject ? [] : { area: { ...area, ...regionOf(spills[k]) }, formula },
    ),
    ...joinAlike(starts.filter((_, k) => spills[k].isNullObject)),
  ];
}

/** Cuts each mixed area up, until those that are left hold nothing but arrays. */
async function arrayAreas(context: Excel.RequestContext, parts: Area[]): Promise<Area[]> {
  const found: Area[] = [];
  for (let open = parts; open.length > 0;) {
    const answers = await askOfEach(context, open, (range) => range.load("hasSpill,savedAsArray"));
    open = open.flatMap((area, k) => {
      const { hasSpill, savedAsArray } = answers[k];
      if (hasSpill || savedAsArray) found.push(area);
      const isMixed = !hasSpill && !savedAsArray && (hasSpill === null || savedAsArray === null);
      // Into columns first, since that is how most arrays lie.
      return isMixed && cellCount(area) > 1 ? cutUp(area, area.columnCount > 1 ? "column" : "row") : [];
    });
  }
  return found;
}

function eachCell(area: Area): Area[] {
  return Array.from({ length: cellCount(area) }, (_, k) => ({
    sheet: area.sheet,
    row: area.row + Math.floor(k / area.columnCount),
    column: area.column + (k % area.columnCount),
    rowCount: 1,
    columnCount: 1,
  }));
}

/** An array that was entered with Ctrl+Shift+Enter shows the same formula in each of its cells. */
function joinAlike(cellsInOrder: ArrayFormula[]): ArrayFormula[] {
  const byFormula = new Map<string, Area[]>();
  for (const { area: cell, formula } of cellsInOrder) {
    const areas = byFormula.get(formula) ?? [];
    byFormula.set(formula, areas);
    const area = areas.find(({ row, column, rowCount, columnCount }) => {
      const [down, across] = [cell.row - row, cell.column - column];
      return across >= 0 && (down === 0 ? across === columnCount : down <= rowCount && across < columnCount);
    });
    if (!area) areas.push({ ...cell });
    else if (cell.row === area.row) area.columnCount++;
    else area.rowCount = cell.row - area.row + 1;
  }
  return [...byFormula].flatMap(([formula, areas]) => areas.map((area) => ({ area, formula })));
}
