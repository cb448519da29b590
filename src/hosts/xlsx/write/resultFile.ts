import { RESULT_SHEETS } from "../../../sheet/resultSheetNames";
import { Archive } from "../read/archive";
import { readXlsx } from "../read/readXlsx";

/** Every part that `writeXlsx` makes, in any release. */
const OWN_PART =
  /^(\[content_types\]\.xml|_rels\/\.rels|xl\/(styles\.xml|((worksheets|drawings|charts)\/)?(_rels\/)?(workbook|sheet|drawing|chart)[\d_]*\.xml(\.rels)?))$/;

/**
 * Whether a file is a workbook of result sheets, as `writeXlsx` left it. A spreadsheet program adds parts of its own
 * whenever it saves, so a result that someone has worked on does not pass.
 */
export function holdsOnlyResults(bytes: Uint8Array): boolean {
  try {
    const { sheets } = readXlsx(bytes);
    return (
      sheets.every(({ name }) => RESULT_SHEETS.includes(name)) &&
      new Archive(bytes).paths.every((path) => OWN_PART.test(path))
    );
  } catch {
    return false;
  }
}
