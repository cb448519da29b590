import { format, isDateFormat } from "numfmt";
import { areaAddress, SHEET_COLUMNS, SHEET_ROWS } from "../../../src/sheet/address";
import { notModelled, Refusal } from "../errors";
import { contains, mapRegion } from "../sheet";
import { asTyped, valueType } from "../typing";
import { formatCells, formatObject, lookOf } from "./format";
import { settable } from "./members";
import { worksheetObject } from "./worksheet";

const MOST_CELLS_READ = 5_000_000;
const DAYS_FROM_1900_TO_1904 = 1462;

export function rangeObject(excel, sheet, { row, column, rowCount, columnCount }) {
  const region = { row, column, rowCount, columnCount };
  const fits = (start, count, size) => start >= 0 && count >= 1 && start + count <= size;
  if (!fits(row, rowCount, SHEET_ROWS) || !fits(column, columnCount, SHEET_COLUMNS)) {
    throw new Refusal("InvalidArgument", "The range lies outside the sheet.");
  }
  const unbounded = rowCount === SHEET_ROWS || columnCount === SHEET_COLUMNS;
  const address = () => areaAddress({ ...region, sheet: sheet.name });
  const read = (describe) =>
    unbounded || rowCount * columnCount > MOST_CELLS_READ
      ? null
      : mapRegion(region, (r, c) => describe(excel.book.value(sheet, r, c), sheet.peek(r, c)));
  const shown = (value) => value?.error ?? value ?? "";
  /** Excel's answer about a whole range: null where its cells differ. */
  const agreed = (describe) => {
    const answers = new Set(mapRegion(region, (r, c) => describe(sheet.peek(r, c), r, c)).flat());
    return answers.size === 1 ? [...answers][0] : null;
  };
  const locked = () => agreed((cell) => cell?.format.locked ?? true);
  const formulaHidden = () => agreed((cell) => cell?.format.formulaHidden ?? false);
  // Microsoft does not say whether an add-in sees the formulas that a protected sheet hides. We assume the worse.
  const isWithheld = (cell) => sheet.isProtected && cell?.format.formulaHidden;

  function checkSize(rows, columns) {
    if (rows === rowCount && columns === columnCount) return;
    throw new Refusal("InvalidArgument", "The input array doesn't match the size or dimensions of the range.");
  }
  function write(grid, change) {
    if (unbounded || grid === null) throw new Refusal("InvalidArgument");
    if (!Array.isArray(grid)) notModelled("one value for a whole range");
    for (const line of grid) checkSize(grid.length, line.length);
    mapRegion(region, (r, c, i, j) => grid[i][j] === null || change(sheet.cell(r, c), grid[i][j], r, c));
  }
  /** Only a bare range spills here, and its values do not follow their cells. */
  function spill(values, row, column) {
    const filled = { row, column, rowCount: values.length, columnCount: values[0].length };
    sheet.arrays.push({ ...filled, spills: true });
    mapRegion(filled, (r, c, i, j) => (sheet.cell(r, c).value = values[i][j]));
  }
  function enter(grid) {
    if (sheet.isProtected && locked() !== false) sheet.refuseIfProtected();
    write(throughFilter(sheet, region, grid), (cell, input, r, c) => {
      if (sheet.isMergedAway(r, c)) return;
      const typed = asTyped(input, cell.format.numberFormat);
      Object.assign(cell, { value: undefined, formula: undefined, isBare: undefined, hasFailed: undefined }, typed);
      excel.book.results.delete(cell);
      if (/^=\w+:\w+$/.test(typed.formula)) spill(excel.book.valuesAt(typed.formula, sheet), r, c);
    });
    excel.noteEdit(sheet, region);
  }

  return {
    typeName: "Range",
    region,
    sheet,
    RowIndex: row,
    ColumnIndex: column,
    RowCount: rowCount,
    ColumnCount: columnCount,
    get Address() {
      return address();
    },
    get Worksheet() {
      return worksheetObject(excel, sheet);
    },
    get Values() {
      excel.reads.push(address());
      return read(shown);
    },
    set Values(grid) {
      enter(grid);
    },
    get Formulas() {
      return read((value, cell) => (isWithheld(cell) ? null : cell?.formula) ?? shown(value));
    },
    set Formulas(grid) {
      enter(grid);
    },
    get Text() {
      return read((value, cell) => {
        const code = cell?.format.numberFormat ?? "General";
        const isLater = excel.book.dates1904 && typeof value === "number" && isDateFormat(code);
        return format(code, isLater ? value + DAYS_FROM_1900_TO_1904 : shown(value));
      });
    },
    get ValueTypes() {
      return read(valueType);
    },
    get RowHidden() {
      return areAmong([...sheet.hiddenRows, ...sheet.foldedRows], row, rowCount);
    },
    get ColumnHidden() {
      return areAmong(sheet.foldedColumns, column, columnCount);
    },
    get HasSpill() {
      return agreed((_, r, c) => sheet.arrayAt(r, c)?.spills ?? false);
    },
    get SavedAsArray() {
      return agreed((_, r, c) => sheet.arrayAt(r, c) !== undefined);
    },
    GetSpillingToRangeOrNullObject() {
      const array = sheet.arrayAt(row, column);
      const isAnchor = array?.spills && array.row === row && array.column === column && rowCount * columnCount === 1;
      return isAnchor ? rangeObject(excel, sheet, array) : null;
    },
    GetSpillParentOrNullObject() {
      const array = sheet.arrayAt(row, column);
      const isSpilled = array?.spills && rowCount * columnCount === 1;
      return isSpilled ? rangeObject(excel, sheet, { ...array, rowCount: 1, columnCount: 1 }) : null;
    },
    get NumberFormat() {
      return read((_, cell) => cell?.format.numberFormat ?? "General");
    },
    set NumberFormat(grid) {
      sheet.refuseIfProtected();
      write(grid, (cell, numberFormat) => Object.assign(cell.format, { numberFormat }));
    },
    get Format() {
      return formatObject(sheet, region, unbounded, { locked, formulaHidden, agreed });
    },
    GetCellProperties({ format: { fill, font, ...others } }) {
      if (Object.keys(others).length > 0 || String(Object.keys(fill)) !== "color") notModelled("those cell properties");
      const fontOf = (cell) => Object.fromEntries(Object.keys(font).map((key) => [key, lookOf(cell, key)]));
      return read((_, cell) => ({ format: { fill: { color: lookOf(cell, "fill") }, font: fontOf(cell) } }));
    },
    get DataValidation() {
      return settable("DataValidation", ["Rule"], (_, { list }) => {
        if (!list?.inCellDropDown) notModelled("validation other than a drop-down list");
        if (list.source.length > 255) throw new Refusal("InvalidArgument", "A list holds at most 255 characters.");
        formatCells(sheet, region, { choices: list.source });
      });
    },
    // office.js uses these two to cut a large write into several actions.
    GetRow: (r) => rangeObject(excel, sheet, { ...region, row: row + r, rowCount: 1 }),
    GetBoundingRect({ region: last }) {
      if (last.row < row || last.column !== column) notModelled("a bounding rectangle that is not of stacked rows");
      return rangeObject(excel, sheet, { ...region, rowCount: last.row + last.rowCount - row });
    },
    Clear(applyTo) {
      if (!["All", "Contents", "Formats"].includes(applyTo ?? "All")) notModelled(`clearing ${applyTo}`);
      sheet.refuseIfProtected();
      if (applyTo !== "Contents") sheet.clear(region, "Formats");
      if (applyTo === "Formats") return;
      sheet.clear(region, "Contents");
      excel.noteEdit(sheet, region);
    },
    Merge(across) {
      sheet.refuseIfProtected();
      const rows = Array.from({ length: region.rowCount }, (_, r) => ({ ...region, row: region.row + r, rowCount: 1 }));
      sheet.merges.push(...(across ? rows : [region]));
      mapRegion(region, (r, c, i, j) => (across ? j : i + j) > 0 && delete sheet.peek(r, c)?.value);
    },
    Unmerge() {
      sheet.refuseIfProtected();
      sheet.merges = sheet.merges.filter((merged) => !contains(region, merged.row, merged.column));
    },
    Select() {
      if (sheet.visibility !== "Visible") throw new Refusal("InvalidOperation");
      excel.book.selection = address();
    },
    _ValidateArraySize: checkSize,
  };
}

/** Whether a run of rows or columns is in a list: null if only some are. */
function areAmong(lines: number[], first: number, count: number) {
  const { size } = new Set(lines.filter((line) => line >= first && line < first + count));
  return size === 0 ? false : size === count || null;
}

/** Across a filter, Excel has been seen to skip the hidden rows, and to start again from the top in each visible run. */
function throughFilter(sheet, { row, rowCount }, grid) {
  if (rowCount === 1 || sheet.hiddenRows.length === 0 || !Array.isArray(grid)) return grid;
  let inRun = 0;
  return grid.map((line, r) => {
    inRun = sheet.hiddenRows.includes(row + r) ? 0 : inRun + 1;
    return inRun === 0 ? line.map(() => null) : grid[inRun - 1];
  });
}
