import { getFormatFromId } from "numfmt";
import { parseArea } from "../../../sheet/address";
import type { ExcelTable } from "../../../sheet/port";
import type { Archive } from "./archive";
import { readElements, unescaped } from "./xml";

/** The parts that a part points at. The empty path stands for the package. */
export function relatedParts(archive: Archive, path: string): { id: string; type: string; path: string }[] {
  const relationships = path.replace(/[^/]*$/, (name) => `_rels/${name}.rels`);
  return readElements(archive, relationships, ["Relationship"])
    .filter(({ attributes }) => attributes.TargetMode !== "External")
    .map(({ attributes: { Id = "", Type = "", Target = "" } }) => ({
      id: Id,
      type: Type.slice(Type.lastIndexOf("/") + 1),
      path: decodeURI(new URL(Target.replaceAll("\\", "/"), `part:/${path}`).pathname.slice(1)),
    }));
}

export function readTables(archive: Archive, sheet: string, sheetPath: string): ExcelTable[] {
  return relatedParts(archive, sheetPath).flatMap(({ type, path }) => {
    const elements = type === "table" ? readElements(archive, path, ["table", "tableColumn"]) : [];
    const { displayName, ref, headerRowCount = "1", totalsRowCount = "0" } = elements.at(0)?.attributes ?? {};
    const area = parseArea(`Sheet!${ref}`);
    if (!area || !displayName) return [];
    return {
      name: unescaped(displayName),
      area: { ...area, sheet },
      columns: elements
        .filter(({ name }) => name === "tableColumn")
        .map(({ attributes }) => unescaped(attributes.name ?? "")),
      hasHeaders: Number(headerRowCount) > 0,
      hasTotals: Number(totalsRowCount) > 0,
    };
  });
}

/** The number format of each cell style; null for General. */
export function readFormats(archive: Archive, path: string): (string | null)[] {
  const elements = readElements(archive, path, ["numFmt", "xf"]);
  const under = (list: string) => elements.filter(({ parent }) => parent === list).map(({ attributes }) => attributes);
  const own = new Map(under("numFmts").map(({ numFmtId, formatCode }) => [Number(numFmtId), formatCode]));
  return under("cellXfs").map(({ numFmtId = "0" }) => {
    const code = own.get(Number(numFmtId)) ?? getFormatFromId(Number(numFmtId));
    return !code || code.toLowerCase() === "general" ? null : code;
  });
}

/** What add-ins have saved in the workbook. Excel stores each value as JSON. */
export function savedSettings(archive: Archive): Map<string, unknown> {
  const parts = archive.paths.filter((path) => /(^|\/)webextension\d*\.xml$/.test(path));
  const properties = parts.flatMap((path) => readElements(archive, path, ["property"]));
  return new Map(
    properties.map(({ attributes: { name = "", value = "" } }) => [unescaped(name), parseOrKeep(unescaped(value))]),
  );
}

function parseOrKeep(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return json;
  }
}
