/** Raised whenever the same inputs would get another fingerprint, so that an older result says "solve again". */
const VERSION = "2-";

/** Whether a stored fingerprint was made in another way, and so cannot tell if the inputs have changed. */
export function isOlderFingerprint(stored: string): boolean {
  return !stored.startsWith(VERSION);
}

/** A 64-bit digest of plain data, in two 32-bit lanes. It tells edits apart, and is no defence against forgery. */
export function fingerprint(data: unknown): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  const number = new DataView(new ArrayBuffer(8));

  function addWord(word: number): void {
    low = Math.imul(low ^ word, 0x85ebca6b);
    low ^= low >>> 13;
    high = Math.imul(high + word + low, 0xc2b2ae35);
    high ^= high >>> 16;
  }

  function addNumber(value: number): void {
    number.setFloat64(0, value === 0 ? 0 : value);
    addWord(number.getInt32(0));
    addWord(number.getInt32(4));
  }

  function add(value: unknown): void {
    if (typeof value === "number") return addNumber(value);
    if (value instanceof Float64Array || Array.isArray(value)) {
      addWord(value.length);
      for (const item of value) add(item);
    } else if (typeof value === "object" && value !== null) {
      // Moving a range changes its addresses, and nothing that it says.
      const fields = Object.entries(value).filter(([key, field]) => key !== "address" && field !== undefined);
      add(fields.sort(([a], [b]) => (a < b ? -1 : 1)));
    } else {
      const text = typeof value === "string" ? `"${value}` : String(value);
      addWord(~text.length);
      for (let k = 0; k < text.length; k++) addWord(text.charCodeAt(k));
    }
  }

  add(data);
  return VERSION + [low, high].map((lane) => (lane >>> 0).toString(16).padStart(8, "0")).join("");
}
