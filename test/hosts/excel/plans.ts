export const column = (row: number, index: number, rowCount: number) => ({
  row,
  column: index,
  rowCount,
  columnCount: 1,
});

export function sheetOf(name: string, cells, block = {}, rest = {}) {
  return {
    name,
    columnWidths: [],
    blocks: [{ row: 0, column: 0, cells, style: "body", ...block }],
    charts: [],
    ...rest,
  };
}

/** A title over a small table with a chart. Every cell shows which edition it belongs to. */
export function edition(name: string, label: string, rowCount = 2) {
  const rows = Array.from({ length: rowCount }, (_, r) => [`${label} ${r}`, r]);
  const chart = {
    type: "line",
    title: label,
    categoryTitle: "Iteration",
    valueTitle: "Bound",
    categories: column(1, 0, rowCount),
    series: [{ name: label, values: column(1, 1, rowCount) }],
    position: { row: 1, column: 3, rowCount: 10, columnCount: 4 },
  };
  const plan = sheetOf(name, [[`${label} title`]], { span: { columns: 3, lines: 2 } }, { charts: [chart] });
  plan.blocks.push({ row: 1, column: 0, cells: rows, style: "label" });
  return plan;
}
