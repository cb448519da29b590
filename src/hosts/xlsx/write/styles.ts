import { CELL_STYLES } from "../../../sheet/cellStyles";
import type { CellStyle } from "../../../sheet/cellStyles";
import type { Block } from "../../../sheet/sheetPlan";
import { NAMESPACES, element, setting } from "./xml";

const FIRST_CUSTOM_FORMAT = 164;
const BUILT_IN_FORMATS = new Map([
  ["General", 0],
  ["@", 49],
]);

/** Distinct entries, numbered in order of arrival. */
class Catalogue {
  private readonly indices = new Map<string, number>();

  constructor(...initial: string[]) {
    initial.forEach((entry) => this.indexOf(entry));
  }

  indexOf(entry: string): number {
    if (!this.indices.has(entry)) this.indices.set(entry, this.indices.size);
    return this.indices.get(entry) ?? 0;
  }

  get entries(): string[] {
    return [...this.indices.keys()];
  }
}

/** Collects the looks that the sheets use, for styles.xml. */
export class Styles {
  private readonly formats = new Catalogue();
  private readonly fonts = new Catalogue(font({}));
  /** Excel takes the first two fills to be these, whatever the file says. */
  private readonly fills = new Catalogue(fill("none"), fill("gray125"));
  private readonly borders = new Catalogue(border());
  private readonly looks = new Catalogue(element("xf", { ...PLAIN, xfId: 0 }));

  indexOf({ style: name, span }: Block, format = "General"): number {
    const style = CELL_STYLES[name];
    const attributes = {
      numFmtId: BUILT_IN_FORMATS.get(format) ?? FIRST_CUSTOM_FORMAT + this.formats.indexOf(format),
      fontId: this.fonts.indexOf(font(style)),
      fillId: style.fill ? this.fills.indexOf(fill("solid", style.fill)) : 0,
      borderId: this.borders.indexOf(border(style.ruled)),
      xfId: 0,
      applyNumberFormat: 1,
      applyFont: 1,
      applyFill: 1,
      applyBorder: 1,
      applyAlignment: 1,
    };
    const alignment = element("alignment", {
      horizontal: style.align,
      vertical: span || style.ruled ? "top" : undefined,
      wrapText: span || style.wrap ? 1 : undefined,
      indent: style.align === "left" ? 1 : undefined,
    });
    return this.looks.indexOf(element("xf", attributes, alignment));
  }

  toXml(): string {
    const list = (name: string, entries: string[]) =>
      entries.length > 0 && element(name, { count: entries.length }, entries);
    const formats = this.formats.entries.map((formatCode, k) =>
      element("numFmt", { numFmtId: FIRST_CUSTOM_FORMAT + k, formatCode }),
    );
    return element(
      "styleSheet",
      { xmlns: NAMESPACES.sheet },
      list("numFmts", formats),
      list("fonts", this.fonts.entries),
      list("fills", this.fills.entries),
      list("borders", this.borders.entries),
      list("cellStyleXfs", [element("xf", PLAIN)]),
      list("cellXfs", this.looks.entries),
      list("cellStyles", [element("cellStyle", { name: "Normal", xfId: 0, builtinId: 0 })]),
    );
  }
}

const PLAIN = { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 };

function colour(name: string, hex: string | undefined): string | undefined {
  return hex && element(name, { rgb: `FF${hex.slice(1)}` });
}

function font({ bold, italic, size = 11, color }: CellStyle): string {
  const face = [setting("sz", size), colour("color", color), setting("name", "Calibri"), setting("family", 2)];
  return element("font", {}, bold && element("b"), italic && element("i"), face);
}

function fill(patternType: string, hex?: string): string {
  return element("fill", {}, element("patternFill", { patternType }, colour("fgColor", hex)));
}

function border(ruled?: string): string {
  const bottom = element("bottom", { style: ruled && "thin" }, colour("color", ruled));
  return element("border", {}, element("left"), element("right"), element("top"), bottom, element("diagonal"));
}
