import { MARGINS, PAGE_FOOTER } from "../../../../sheet/printPlan";
import { rangeOn } from "../../ranges";
import { withSheets } from "../placedPlan";
import type { PlacedPlan } from "../placedPlan";

const ORIENTATIONS = { portrait: "Portrait", landscape: "Landscape" } as const;
/** Excel documents no way to ask for any number of pages, and a generous limit comes to the same. */
const ANY_PAGES = 999;

export async function setView(context: Excel.RequestContext, placed: PlacedPlan[]): Promise<void> {
  for (const { sheet, plan } of withSheets(context, placed)) {
    sheet.showGridlines = false;
    const { rows = 0, columns = 0 } = plan.freeze ?? {};
    const panes = sheet.freezePanes;
    panes.unfreeze();
    if (rows && columns) panes.freezeAt(rangeOn(sheet, { row: 0, column: 0, rowCount: rows, columnCount: columns }));
    else if (rows) panes.freezeRows(rows);
    else if (columns) panes.freezeColumns(columns);
  }
  await context.sync();
}

export async function setPrinting(context: Excel.RequestContext, placed: PlacedPlan[]): Promise<void> {
  const printed = placed.filter(({ plan }) => plan.print);
  for (const { sheet, plan } of withSheets(context, printed)) {
    const { orientation, area, pages, scale = 100, breaks, headingRows } = plan.print!;
    const layout = sheet.pageLayout;
    layout.orientation = ORIENTATIONS[orientation];
    layout.zoom = pages ? { horizontalFitToPages: pages.wide, verticalFitToPages: pages.tall ?? ANY_PAGES } : { scale };
    layout.leftMargin = layout.rightMargin = MARGINS.side;
    layout.topMargin = MARGINS.top;
    layout.bottomMargin = MARGINS.bottom;
    layout.headersFooters.defaultForAllPages.centerFooter = PAGE_FOOTER;
    if (breaks) sheet.horizontalPageBreaks.removePageBreaks();
    for (const row of breaks ?? []) sheet.horizontalPageBreaks.add(`A${row + 1}`);
    if (area) layout.setPrintArea(rangeOn(sheet, area));
    if (headingRows) layout.setPrintTitleRows(`$${headingRows.row + 1}:$${headingRows.row + headingRows.rowCount}`);
  }
  await context.sync();
}
