type Attributes = Record<string, string | number | undefined>;
type Content = string | false | undefined | Content[];

const OFFICE = "http://schemas.openxmlformats.org";
export const NAMESPACES = {
  sheet: `${OFFICE}/spreadsheetml/2006/main`,
  drawing: `${OFFICE}/drawingml/2006/main`,
  sheetDrawing: `${OFFICE}/drawingml/2006/spreadsheetDrawing`,
  chart: `${OFFICE}/drawingml/2006/chart`,
  reference: `${OFFICE}/officeDocument/2006/relationships`,
  relationships: `${OFFICE}/package/2006/relationships`,
  contentTypes: `${OFFICE}/package/2006/content-types`,
};

/** Attributes are escaped here. Content is markup: text must go through `escapeText` first. */
export function element(name: string, attributes: Attributes = {}, ...content: Content[]): string {
  let start = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) start += ` ${key}="${escapeText(String(value))}"`;
  }
  const inner = joined(content);
  return inner === "" ? `${start}/>` : `${start}>${inner}</${name}>`;
}

/** An element that says all it has to say in its `val`. */
export function setting(name: string, val: string | number): string {
  return element(name, { val });
}

/** Whatever XML cannot hold is dropped; `escapeCellText` keeps it. */
export function escapeText(text: string): string {
  return text.replace(NOT_XML, "").replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** A cell writes the characters that XML cannot hold as `_x0001_`, so text of that look is escaped too. */
export function escapeCellText(text: string): string {
  const code = (character: string) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return escapeText(text.replace(/_(?=x[\dA-Fa-f]{4})|\r/g, code).replace(NOT_XML, code));
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const NOT_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

function joined(content: Content): string {
  return Array.isArray(content) ? content.map(joined).join("") : content || "";
}
