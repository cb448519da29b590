const SCIENTIFIC_BELOW = 1e-4;
const SCIENTIFIC_FROM = 1e13;

export const COUNT_FORMAT = "#,##0";
export const RATIO_FORMAT = "0.00";
export const PERCENT_FORMAT = "0.0%";
export const GAP_FORMAT = "0.0000%";

/** By the number of decimals. Making one takes far longer than using it. */
const formatters: Intl.NumberFormat[] = [];

/** For a sentence: every whole digit, and decimals up to the given number of significant digits. */
export function formatNumber(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size === 0) return "0";
  if (size < SCIENTIFIC_BELOW || size >= SCIENTIFIC_FROM) return rounded.toExponential().toUpperCase();
  const decimals = decimalsFor(size, digits);
  return (formatters[decimals] ??= new Intl.NumberFormat("en-GB", { maximumFractionDigits: decimals })).format(value);
}

/** To three significant digits, for a figure whose further digits would be false precision. */
export function formatRoughly(value: number): string {
  return formatNumber(Number(value.toPrecision(3)));
}

/** 0.0123 is "1.23%". The gap that only allows for rounding is "0%". */
export function formatPercent(share: number): string {
  return `${formatNumber(Math.abs(share) < 1e-9 ? 0 : 100 * share, 3)}%`;
}

/**
 * One cell format for figures that are read together. The largest shows at least the given number of significant
 * digits, less any decimals that no figure needs.
 */
export function numberFormatFor(values: Iterable<number | null>, digits = 5): string {
  const numbers = [...values].filter((value) => value !== null);
  const size = numbers.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  if (size === 0) return COUNT_FORMAT;
  if (size < SCIENTIFIC_BELOW || size >= SCIENTIFIC_FROM) return `0.${"0".repeat(digits - 1)}E+00`;
  const isExactTo = (decimals: number) =>
    numbers.every((value) => Math.abs(value - Number(value.toFixed(decimals))) <= 1e-12 * size);
  let decimals = decimalsFor(size, digits);
  while (decimals > 0 && isExactTo(decimals - 1)) decimals--;
  return decimals === 0 ? COUNT_FORMAT : `${COUNT_FORMAT}.${"0".repeat(decimals)}`;
}

/** A round figure a little below all of these, at which an axis can start. */
export function axisStart(values: (number | null)[]): number | undefined {
  const numbers = values.filter((value) => value !== null);
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  if (!(most > least)) return undefined;
  const step = 10 ** Math.floor(Math.log10(most - least));
  return Math.max(Number(((Math.ceil(least / step - 0.01) - 1) * step).toPrecision(12)), Math.min(least, 0));
}

function decimalsFor(size: number, digits: number): number {
  return Math.max(digits - 1 - Math.floor(Math.log10(size)), 0);
}
