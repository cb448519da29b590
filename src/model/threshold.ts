/** Where a test that fails at `below` and holds at `above` turns, found by halving as far as the arithmetic goes. */
export function threshold(
  below: number,
  above: number,
  holds: (value: number) => boolean,
): { below: number; above: number } {
  for (let step = 0; step < 100 && above - below > 1e-14 * Math.abs(above); step++) {
    const middle = (below + above) / 2;
    if (holds(middle)) above = middle;
    else below = middle;
  }
  return { below, above };
}
