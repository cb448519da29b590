export interface Scale {
  /** From a value to pixels. */
  at: (value: number) => number;
  ticks: { value: number; label: string }[];
}

/** In steps: a value that rounding has moved off a tick still counts as on it. */
const SLACK = 1e-4;

/** `largest` is the size of the axis, so that all its labels can share a unit. */
export type TickFormat = (value: number, largest?: number) => string;

interface Ticks {
  count: number;
  whole?: boolean;
  /** Widens the span so that it starts and ends on a tick. */
  enclosing?: boolean;
  /** Writes the labels, unless it is too coarse to tell them apart. */
  format?: TickFormat;
}

/** Spans the values between two pixel positions, with round ticks. */
export function linearScale(
  values: number[],
  from: number,
  to: number,
  { count: wanted, whole, enclosing, format }: Ticks,
): Scale {
  let low = values.reduce((least, value) => Math.min(least, value), Infinity);
  let high = values.reduce((most, value) => Math.max(most, value), -Infinity);
  if (high - low <= 1e-9 * Math.abs(high)) {
    const margin = whole ? 1 : Math.abs(high) / 100 || 1;
    [low, high] = [low - margin, high + margin];
  }
  const step = Math.max(roundStep((high - low) / wanted), whole ? 1 : 0);
  if (enclosing) [low, high] = [Math.floor(low / step + SLACK) * step, Math.ceil(high / step - SLACK) * step];
  const first = Math.ceil(low / step - SLACK);
  const count = Math.floor(high / step + SLACK) - first + 1;
  const places = Array.from({ length: count }, (_, k) => (first + k) * step + 0);
  const largest = Math.max(Math.abs(low), Math.abs(high));
  // A format that rounds the ticks soon repeats itself, though perhaps only past the last of them.
  const onward = format ? Array.from({ length: count + 3 }, (_, k) => format((first + k) * step, largest)) : [];
  const isDistinct = format && new Set(onward).size === onward.length;
  const label = isDistinct ? format : tickFormat(largest, step);
  return {
    at: (value) => from + ((value - low) / (high - low)) * (to - from),
    ticks: places.map((value) => ({ value, label: label(value, largest) })),
  };
}

/** In pixels, between two labels. */
const GAP = 8;

/** Every tick, or every second, third and so on: the most whose labels stay apart, and between 0 and `width`. */
export function spaced(
  ticks: Scale["ticks"],
  at: Scale["at"],
  widthOf: (label: string) => number,
  width: number,
): { centre: number; label: string }[] {
  const placed = ticks.map(({ value, label }) => {
    const half = widthOf(label) / 2;
    return { label, half, centre: Math.min(Math.max(at(value), half), width - half) };
  });
  for (let every = 1; ; every++) {
    const kept = placed.filter((_, k) => k % every === 0);
    if (kept.slice(1).every(({ centre, half }, k) => centre - half >= kept[k].centre + kept[k].half + GAP)) return kept;
  }
}

/** The nearest of 1, 2 and 5 times a power of ten. */
function roundStep(rough: number): number {
  const unit = 10 ** Math.floor(Math.log10(rough));
  const size = rough / unit;
  return unit * (size < 1.5 ? 1 : size < 3.3 ? 2 : size < 7.5 ? 5 : 10);
}

/** Short labels, with just enough digits to tell neighbouring ticks apart. */
function tickFormat(largest: number, step: number): TickFormat {
  const digits = Math.floor(Math.log10(largest)) - Math.floor(Math.log10(step)) + 1;
  const notation = largest < 1e-3 || largest >= 1e15 ? "scientific" : largest >= 1e4 ? "compact" : "standard";
  const format = new Intl.NumberFormat("en-GB", { notation, maximumSignificantDigits: Math.max(digits, 1) });
  return (value) => (value === 0 ? "0" : format.format(value));
}
