import { columnLetters } from "../../../sheet/address";

/** Text, quoted sheets and table columns, whose punctuation means nothing. Splitting by it puts them at odd places. */
const OPAQUE = /("[^"]*"|'[^']*'|\[(?:'.|\[(?:'.|[^'[\]])*\]|[^'[\]])*\])/s;
const BRACES = /(\{[^}]*\})/;
/** A comma between digits that no English formula has: in no function's brackets, and after no cell's row. */
const DECIMAL_COMMA = /^[^(]*[=*/+^<>-]\d+,\d/;
const DELETED = /!#[¡\p{L}]+!/gu;

/** The letters for a row and a column in R1C1 style, which differ by language. */
const AXES = ["RC", "ZS", "LC", "FC", "RK", "RS", "WK", "SO"];
const END = "(?![\\w.(])";

/**
 * Desktop Excel gives a name's formula as Name Manager shows it, in the user's separators and reference style. Nothing
 * says whether it has, so the formulas are the evidence: Solver always saves a cell and some decimals among its own.
 * Functions keep their local names, so a reader that does not know one refuses it.
 */
export function inEnglish(formulas: string[]): string[] {
  const bare = formulas.map((formula) => formula.split(OPAQUE).filter(isOutside).join(""));
  const unbraced = bare.map((formula) => formula.split(BRACES).filter(isOutside).join(""));
  // Where semicolons separate a list, a comma can only be a decimal mark.
  const isLocal = unbraced.some((formula) => formula.includes(";") || DECIMAL_COMMA.test(formula));
  const axes = AXES.find(([r, c]) => {
    const cell = new RegExp(`!${r}\\d+${c}\\d+${END}`);
    return bare.some((formula) => cell.test(formula));
  });
  return formulas.map((formula) =>
    changeOutsideText(formula, (part) => {
      const separated = (isLocal ? withEnglishSeparators(part) : part).replace(DELETED, "!#REF!");
      return axes ? inA1Style(separated, axes) : separated;
    }),
  );
}

export function changeOutsideText(formula: string, change: (part: string) => string): string {
  return formula
    .split(OPAQUE)
    .map((part, k) => (isOutside(part, k) ? change(part) : part))
    .join("");
}

/** Whether a formula could be whole rows or columns in R1C1 style, as `Plan!C2` is column B. */
export function mayBeWholeLines(formula: string): boolean {
  return new RegExp(`![${AXES.join("")}]\\d+(:[A-Z]\\d+)?$`).test(formula);
}

function isOutside(_: string, place: number): boolean {
  return place % 2 === 0;
}

/** Countries differ on what separates the rows and the columns in braces, so those are made unreadable. */
function withEnglishSeparators(part: string): string {
  return part.replace(/[{,;]/g, (mark) => ({ ",": ".", ";": "," })[mark] ?? "{?");
}

function inA1Style(part: string, [r, c]: string): string {
  const corner = `(?:${r}\\d+(?:${c}\\d+)?|${c}\\d+)`;
  const inA1 = (text: string) => {
    const [, row, column] = new RegExp(`^(?:${r}(\\d+))?(?:${c}(\\d+))?$`).exec(text)!;
    return (column ? `$${columnLetters(Number(column) - 1)}` : "") + (row ? `$${row}` : "");
  };
  return part.replace(new RegExp(`!(${corner})(?::(${corner}))?${END}`, "g"), (_, from: string, to?: string) => {
    const isCell = from.startsWith(r) && from.includes(c) && to === undefined;
    return isCell ? `!${inA1(from)}` : `!${inA1(from)}:${inA1(to ?? from)}`;
  });
}
