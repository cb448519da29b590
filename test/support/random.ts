/** A seeded stream of numbers: a Weyl sequence through an integer hash. */
export function randomSource(seed) {
  let state = Math.imul(seed + 1, 0x2c1b3c6d);
  function uniform(low = 0, high = 1) {
    let bits = (state = (state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return low + ((high - low) * ((bits ^ (bits >>> 16)) >>> 0)) / 2 ** 32;
  }
  const integer = (low, high) => Math.floor(uniform(low, high + 1));
  return {
    uniform,
    integer,
    normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform()),
    chance: (probability) => uniform() < probability,
    pick: (choices) => choices[integer(0, choices.length - 1)],
    /** Distinct numbers below `size`. */
    sample(size, count) {
      const picked = new Set<number>();
      while (picked.size < Math.min(count, size)) picked.add(integer(0, size - 1));
      return [...picked];
    },
  };
}

export const range = (count) => Array.from({ length: count }, (_, i) => i);
