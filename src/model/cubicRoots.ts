/** a·x + b·x² + c·x³ */
export type Cubic = [a: number, b: number, c: number];

/**
 * Where a cubic equals the target, nearest to 0 first. For a target of 0, only 0 is given. The cubic is monotone
 * between its turning points, so each stretch is bisected.
 */
export function rootsOf([a, b, c]: Cubic, target: number): number[] {
  if (target === 0) return [0];
  const sign = (x: number) => Math.sign(((c * x + b) * x + a) * x - target);
  const half = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 3 * a * c));
  const turns = [half / (3 * c), a / half].filter(Number.isFinite);
  const ends = [-1e90, 0, 1e90, ...turns].sort((p, q) => p - q);
  const roots: number[] = [];
  for (let k = 1; k < ends.length; k++) {
    let [low, high] = [ends[k - 1], ends[k]];
    const signAtLow = sign(low);
    if (signAtLow === sign(high)) continue;
    for (let middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
      if (sign(middle) === signAtLow) low = middle;
      else high = middle;
    }
    roots.push(high);
  }
  return roots.sort((p, q) => Math.abs(p) - Math.abs(q));
}
