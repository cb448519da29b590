import { chardet } from "jschardet";
import { WorkbookError } from "../../sheet/port";

const NOT_TEXT = 'The file is neither text nor a workbook. Save it from Excel as .xlsx, or as "CSV UTF-8".';
/** A table has too few letters to tell more encodings apart: a pound sign would pass for a Polish Ł or a Serbian Ј. */
const ENCODINGS = ["utf-8", "utf-16", "utf-16-le", "utf-16-be", "windows-1252", "cp932"];

/** The text of a file, with every line ending in a line feed. */
export function decode(bytes: Uint8Array): string {
  const { encoding } = chardet.detect(bytes, { includeEncodings: ENCODINGS, maxBytes: bytes.length });
  // TextDecoder has other names for some. Unless they decode a stream, some versions of Node lose the euro sign.
  const label = encoding?.replace("16-", "16").replace(/cp932/i, "shift_jis");
  const text = label ? new TextDecoder(label).decode(bytes, { stream: true }) : null;
  if (text === null || /[\0\uFFFE]/.test(text)) throw new WorkbookError("unreadable", NOT_TEXT);
  return text.replace(/\r\n?/g, "\n");
}
