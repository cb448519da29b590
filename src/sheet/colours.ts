/** Each hue, up to so many degrees round the colour wheel. */
const HUES = Object.entries({ red: 15, orange: 42, yellow: 70, green: 170, blue: 255, purple: 300, pink: 345 });
/** A colour whose red, green and blue differ by less is a grey. */
const LEAST_CHROMA = 12;

/** As `#RRGGBB`, from a text that ends in those digits. */
export function hexOf(text: string): string | null {
  return /[\da-f]{6}$/i.test(text) ? `#${text.slice(-6).toUpperCase()}` : null;
}

/** Red, green and blue, from 0 to 255. */
export function channelsOf(hex: string): number[] {
  return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
}

/** So much of the way to white, or below 0 to black. Excel's own shades are a little more vivid, and of the same hue. */
export function withTint(hex: string, tint: number): string {
  const channels = channelsOf(hex).map((value) => Math.round(value + tint * (tint > 0 ? 255 - value : value)));
  return `#${channels.map((value) => value.toString(16).padStart(2, "0")).join("")}`.toUpperCase();
}

/** The everyday word for a colour. */
export function colourName(hex: string): string {
  const [red, green, blue] = channelsOf(hex);
  const [most, least] = [Math.max(red, green, blue), Math.min(red, green, blue)];
  if (most - least < LEAST_CHROMA) return least > 250 ? "white" : most < 40 ? "black" : "grey";
  const degrees = (Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) * 180) / Math.PI;
  return HUES.find(([, end]) => (degrees + 360) % 360 < end)?.[0] ?? "red";
}
