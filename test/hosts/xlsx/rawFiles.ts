import { strToU8, zipSync } from "fflate";
import { columnLetters } from "../../../src/sheet/address";

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const escape = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

/** A cell is a number, text, a boolean, null, or `{ raw }`: what follows the address in its XML. */
function cellXml(cell, address) {
  if (cell === null || cell === undefined) return "";
  if (typeof cell === "boolean") return `<c r="${address}" t="b"><v>${Number(cell)}</v></c>`;
  if (typeof cell === "string") return `<c r="${address}" t="inlineStr"><is><t>${escape(cell)}</t></is></c>`;
  return `<c r="${address}"${cell.raw ?? `><v>${cell}</v>`}</c>`;
}

export function sheetXml(rows, after = "") {
  const lines = rows.map(
    (row, r) => `<row r="${r + 1}">${row.map((cell, c) => cellXml(cell, columnLetters(c) + (r + 1))).join("")}</row>`,
  );
  return `<worksheet ${MAIN}><sheetData>${lines.join("")}</sheetData>${after}</worksheet>`;
}

export function relationships(links) {
  const items = links.map(
    ([type, target], k) => `<Relationship Id="r${k}" Type="${TYPES}/${type}" Target="${target}"/>`,
  );
  return `<Relationships>${items.join("")}</Relationships>`;
}

/** An .xlsx file written without the code under test. A name is [name, formula, index of the sheet that scopes it]. */
export function xlsxFile(sheets, names, { parts = {}, settings = "", level = 6 } = {}) {
  const titles = Object.keys(sheets);
  const sheetList = titles.map((title, k) => `<sheet name="${escape(title)}" sheetId="${k + 1}" r:id="r${k}"/>`);
  const nameList = names.map(
    ([name, formula, scope]) =>
      `<definedName name="${name}"${scope === undefined ? "" : ` localSheetId="${scope}"`}>${escape(formula)}</definedName>`,
  );
  const all = {
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${TYPES}"><sheets>${sheetList.join("")}</sheets><definedNames>${nameList.join("")}</definedNames>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": relationships(titles.map((_, k) => ["worksheet", `worksheets/s${k}.xml`])),
    ...Object.fromEntries(titles.map((title, k) => [`xl/worksheets/s${k}.xml`, sheetXml(sheets[title])])),
    ...parts,
  };
  const files = Object.entries(all).map(([path, part]) => [path, typeof part === "string" ? strToU8(part) : part]);
  return zipSync(Object.fromEntries(files), { level: level as 0 });
}

/** Each input on a sheet of its own. */
export function modelFile(inputs, options = {}) {
  const given = Object.entries<unknown[][]>(inputs).filter(([, rows]) => rows);
  const corner = (rows) => `$${columnLetters(Math.max(...rows.map((row) => row.length)) - 1)}$${rows.length}`;
  const names = given.map(([input, rows]) => [`CapBud_${input}`, `${input}!$A$1:${corner(rows)}`]);
  return xlsxFile(Object.fromEntries(given), names, options);
}

/** The part in which Excel keeps an add-in's settings. */
export function settingsPart(key, value) {
  const property = `<we:property name="${key}" value="${escape(JSON.stringify(value))}"/>`;
  return {
    "xl/webextensions/webextension1.xml": `<we:webextension><we:properties>${property}</we:properties></we:webextension>`,
  };
}
