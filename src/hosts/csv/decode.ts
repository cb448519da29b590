import { WorkbookError } from "../../sheet/port";

const NOT_TEXT = 'The file is neither text nor a workbook. Save it from Excel as .xlsx, or as "CSV UTF-8".';
const BROKEN = 'The file is damaged: some of its text cannot be read. Save it from Excel again, as "CSV UTF-8".';
const SAMPLE_BYTES = 200_000;
/** What Western text holds beyond ASCII: a sign, or an accented letter within a word. */
const PLAUSIBLE = [
  /[€£¥°\u00A0–’“”]/g,
  /[a-z][ßà-ïñ-öø-üœ]|[ßà-ïñ-öø-üœ][a-z]/gi,
  // A capital does not follow a small letter, so these count twice.
  /[a-zA-Z][ßà-ïñ-öø-üœ]|(^|[^a-z])[À-ÏÑ-ÖØ-Ü][a-zA-Z]/g,
];

/** The text of a file in any encoding that Excel saves, with every line ending in a line feed. */
export function decode(bytes: Uint8Array): string {
  const declared = unicodeOf(bytes);
  const text = strictly(declared ?? "utf-8", bytes) ?? (declared ? null : loosely(legacyOf(bytes), bytes));
  if (text === null) throw new WorkbookError("unreadable", BROKEN);
  if (text.includes("\0")) throw new WorkbookError("unreadable", NOT_TEXT);
  return text.replace(/\r\n?/g, "\n");
}

function unicodeOf([first, second, third]: Uint8Array): string | null {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? "utf-16be" : null;
}

function strictly(encoding: string, bytes: Uint8Array): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** Unless they decode a stream, some versions of Node take Windows-1252 for Latin-1, and lose the euro sign. */
function loosely(encoding: string, bytes: Uint8Array): string {
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

/** Neither encoding marks itself, so the one that gives the likelier text wins. Lines that end as a Mac's break a tie. */
function legacyOf(bytes: Uint8Array): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const [windows, mac] = ["windows-1252", "macintosh"].map((encoding) => {
    const text = loosely(encoding, sample);
    const [signs, ...letters] = PLAUSIBLE.map((pattern) => text.match(pattern)?.length ?? 0);
    return 2 * signs + letters[0] + letters[1];
  });
  return mac > windows || (mac === windows && !sample.includes(0x0a)) ? "macintosh" : "windows-1252";
}
