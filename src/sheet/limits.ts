/** Sizes past which a workbook is refused before anything is allocated for it. */
export const LIMITS = {
  projects: 10_000,
  /** Of a model with the paper's returns, or saved by Solver. Their work grows faster than the number of projects. */
  denseProjects: 2_000,
  /** Of all projects together. */
  starts: 250_000,
  /** Of a table of projects, with its headings and totals. */
  tableRows: 30_000,
  periods: 100,
  funds: 50,
  /** Cells of one name's range that lie within the used part of its sheet. */
  cellsPerName: 5_000_000,
  cellsPerWorkbook: 10_000_000,
  /** Of any one number. Within it, no cube of a sum times a coefficient can overflow. */
  magnitude: 1e50,
  /** Of an .xlsx file, packed or unpacked. */
  fileBytes: 250_000_000,
  budgetLevels: 50,
  budgetFactor: 10,
} as const;
