import type { Archive } from "./archive";

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

export type Attributes = Partial<Record<string, string>>;

function unescape(text: string): string {
  return text
    .replace(/&(?:#x([\da-f]+)|#(\d+)|(\w+));/gi, (whole, hex?: string, decimal?: string, name?: string) =>
      name ? (ENTITIES[name] ?? whole) : String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal)),
    )
    .replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** The attributes of each element of one name: enough for the small parts that SheetJS does not read. */
export function elements(xml: string | null, tag: string): Attributes[] {
  const openings =
    xml?.matchAll(new RegExp(`<(?:\\w+:)?${tag}((?:\\s+[\\w:]+\\s*=\\s*(?:"[^"<]*"|'[^'<]*'))+)`, "g")) ?? [];
  return [...openings].map(([, attributes]) =>
    Object.fromEntries(
      [...attributes.matchAll(/([\w:]+)\s*=\s*("[^"]*"|'[^']*')/g)].map(([, name, value]) => [
        name,
        unescape(value.slice(1, -1)),
      ]),
    ),
  );
}

/** The parts that a part points at. The empty path stands for the package. */
export function relatedParts(archive: Archive, path: string): { id: string; type: string; path: string }[] {
  const relationships = archive.text(path.replace(/[^/]*$/, (name) => `_rels/${name}.rels`));
  return elements(relationships, "Relationship")
    .filter(({ TargetMode }) => TargetMode !== "External")
    .map(({ Id = "", Type = "", Target = "" }) => ({
      id: Id,
      type: Type.slice(Type.lastIndexOf("/") + 1),
      path: decodeURI(new URL(Target, `part:/${path}`).pathname.slice(1)),
    }));
}

/** What add-ins have saved in the workbook. Excel stores each value as JSON. */
export function savedSettings(archive: Archive): Map<string, unknown> {
  const parts = archive.paths.filter((path) => /(^|\/)webextension\d*\.xml$/.test(path));
  const properties = parts.flatMap((path) => elements(archive.text(path), "property"));
  return new Map(properties.map(({ name = "", value = "" }) => [name, parseOrKeep(value)]));
}

function parseOrKeep(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return json;
  }
}
