import { strToU8, zipSync } from "fflate";
import { areaAddress } from "../../../sheet/address";
import type { SheetPlan } from "../../../sheet/sheetPlan";
import { chartXml, drawingXml } from "./chart";
import { gridOf } from "./grid";
import { Styles } from "./styles";
import { worksheetXml } from "./worksheet";
import { NAMESPACES, element, escapeText } from "./xml";

const CONTENT_TYPES = {
  officeDocument: "spreadsheetml.sheet.main",
  worksheet: "spreadsheetml.worksheet",
  styles: "spreadsheetml.styles",
  drawing: "drawing",
  chart: "drawingml.chart",
};

interface Part {
  /** From the folder `xl`. */
  path: string;
  kind: keyof typeof CONTENT_TYPES;
  xml: string;
  /** What this part refers to, as rId1, rId2 and so on. */
  children?: Part[];
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** A new workbook of these sheets. The same sheets always give the same bytes. */
export function writeXlsx(sheets: SheetPlan[]): Uint8Array {
  if (sheets.length === 0) throw new RangeError("A workbook needs at least one sheet.");
  const styles = new Styles();
  const worksheets = sheets.map((sheet, k) => worksheetPart(sheet, k + 1, styles));
  const workbook: Part = {
    path: "workbook.xml",
    kind: "officeDocument",
    xml: workbookXml(sheets),
    children: [...worksheets, { path: "styles.xml", kind: "styles", xml: styles.toXml() }],
  };
  const parts = withDescendants(workbook);
  const files = [
    ["[Content_Types].xml", contentTypesXml(parts)],
    ["_rels/.rels", relationshipsXml([workbook], "xl/")],
    ...parts.map(({ path, xml }) => [`xl/${path}`, xml]),
    ...parts.flatMap(({ path, children }) => {
      const base = path.includes("/") ? "../" : "";
      return children ? [[`xl/${path.replace(/[^/]+$/, "_rels/$&.rels")}`, relationshipsXml(children, base)]] : [];
    }),
  ];
  const contents = Object.fromEntries(files.map(([path, xml]) => [path, strToU8(DECLARATION + xml)]));
  // A zip stores local time, so this date gives the same bytes in every time zone.
  return zipSync(contents, { mtime: new Date(2000, 0, 1, 12) });
}

function worksheetPart(sheet: SheetPlan, number: number, styles: Styles): Part {
  const grid = gridOf(sheet);
  const charts = sheet.charts.map((chart, k): Part => ({
    path: `charts/chart${number}_${k + 1}.xml`,
    kind: "chart",
    xml: chartXml(chart, sheet.name, grid),
  }));
  const drawing: Part = {
    path: `drawings/drawing${number}.xml`,
    kind: "drawing",
    xml: drawingXml(sheet.charts),
    children: charts,
  };
  return {
    path: `worksheets/sheet${number}.xml`,
    kind: "worksheet",
    xml: worksheetXml(sheet, grid, styles),
    children: charts.length > 0 ? [drawing] : undefined,
  };
}

function withDescendants(part: Part): Part[] {
  return [part, ...(part.children ?? []).flatMap(withDescendants)];
}

function workbookXml(sheets: SheetPlan[]): string {
  const entries = sheets.map(({ name }, k) => element("sheet", { name, sheetId: k + 1, "r:id": `rId${k + 1}` }));
  const names = sheets.flatMap(({ name: sheet, names = [] }) =>
    names.map(({ name, region }) =>
      element("definedName", { name }, escapeText(areaAddress({ sheet, ...region }, true))),
    ),
  );
  names.push(...sheets.flatMap(printNames));
  return element(
    "workbook",
    { xmlns: NAMESPACES.sheet, "xmlns:r": NAMESPACES.reference },
    element("bookViews", {}, element("workbookView")),
    element("sheets", {}, entries),
    names.length > 0 && element("definedNames", {}, names),
    element("calcPr", { fullCalcOnLoad: 1 }),
  );
}

/** A file keeps a sheet's print area and repeated headings as names of that sheet. */
function printNames({ name: sheet, print }: SheetPlan, localSheetId: number): string[] {
  const { area, headingRows: rows } = print ?? {};
  const quoted = `'${sheet.replaceAll("'", "''")}'`;
  const references = {
    "_xlnm.Print_Area": area && areaAddress({ sheet, ...area }, true),
    "_xlnm.Print_Titles": rows && `${quoted}!$${rows.row + 1}:$${rows.row + rows.rowCount}`,
  };
  return Object.entries(references).flatMap(([name, reference]) =>
    reference ? [element("definedName", { name, localSheetId }, escapeText(reference))] : [],
  );
}

function contentTypesXml(parts: Part[]): string {
  const type = (name: string) => `application/vnd.openxmlformats-${name}+xml`;
  return element(
    "Types",
    { xmlns: NAMESPACES.contentTypes },
    element("Default", { Extension: "rels", ContentType: type("package.relationships") }),
    element("Default", { Extension: "xml", ContentType: "application/xml" }),
    parts.map(({ path, kind }) =>
      element("Override", { PartName: `/xl/${path}`, ContentType: type(`officedocument.${CONTENT_TYPES[kind]}`) }),
    ),
  );
}

function relationshipsXml(targets: Part[], base: string): string {
  const entries = targets.map(({ path, kind }, k) =>
    element("Relationship", { Id: `rId${k + 1}`, Type: `${NAMESPACES.reference}/${kind}`, Target: base + path }),
  );
  return element("Relationships", { xmlns: NAMESPACES.relationships }, entries);
}
