import { formatColor } from "numfmt";
import { hexOf, withTint } from "../../../sheet/colours";
import { PLAIN_LOOK } from "../../../sheet/port";
import type { Look } from "../../../sheet/port";
import type { Archive } from "./archive";
import { isTrue, readElements } from "./xml";
import type { Attributes, XmlElement } from "./xml";

/** In the order in which styles number them, which is not that of the theme's own list. */
const THEME = "lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink".split(" ");
const FLAGS: Record<string, keyof Look> = { strike: "strikethrough", b: "bold", i: "italic" };
const ELEMENTS = ["font", "fill", "patternFill", "color", "fgColor", "rgbColor", "xf", ...Object.keys(FLAGS)];
/** The old palette repeats its first eight colours, and past its end come the system's own. */
const [REPEATED, PALETTE_END] = [8, 64];

/** The look of each cell style. */
export function readLooks(archive: Archive, path: string, themePath: string): Look[] {
  const elements = readElements(archive, path, ELEMENTS);
  const colourOf = colourFinder(readElements(archive, themePath, ["srgbClr", "sysClr"]), elements);
  const [fonts, fills, looks]: [Partial<Look>[], Partial<Look>[], Look[]] = [[], [], []];
  let open: Partial<Look> = {};
  for (const { name, parent, attributes } of elements) {
    const { val = "1", fontId = "0", fillId = "0", patternType = "none" } = attributes;
    // What follows then belongs to a new font or fill, or to none.
    if (name === "font" || name === "fill" || (name === "patternFill" && patternType === "none")) open = {};
    if (parent === "fonts") fonts.push(open);
    else if (parent === "fills") fills.push(open);
    else if (parent === "cellXfs") looks.push({ ...PLAIN_LOOK, ...fonts[Number(fontId)], ...fills[Number(fillId)] });
    else if (name in FLAGS) Object.assign(open, { [FLAGS[name]]: isTrue(val) });
    else if (parent === "font") open.color = colourOf(attributes) ?? PLAIN_LOOK.color;
    else if (name === "fgColor" || parent === "stop") open.fill = colourOf(attributes) ?? PLAIN_LOOK.fill;
  }
  return looks;
}

function colourFinder(ofTheme: XmlElement[], ofStyles: XmlElement[]): (colour: Attributes) => string | null {
  const palette = ofStyles.filter(({ name }) => name === "rgbColor").map(({ attributes }) => attributes.rgb);
  const inPalette = (k: number) =>
    palette[k] ?? String(formatColor(`[Color ${1 + (k < REPEATED ? k : k - REPEATED)}]0`, 1));
  return ({ rgb, theme, indexed, tint = "0" }) => {
    const { lastClr, val } = ofTheme.find(({ parent }) => parent === THEME[Number(theme)])?.attributes ?? {};
    const hex = hexOf(lastClr ?? val ?? rgb ?? (Number(indexed) < PALETTE_END ? inPalette(Number(indexed)) : ""));
    return hex && withTint(hex, Number(tint) || 0);
  };
}
