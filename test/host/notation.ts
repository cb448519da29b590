import { parseArea, SHEET_ROWS } from "../../src/sheet/address";
import { Refusal } from "./errors";

const ENGLISH = { decimal: ".", list: ",", columns: ",", deleted: "#REF!", rowAndColumn: null };
const GERMAN = { ...ENGLISH, decimal: ",", list: ";", columns: ".", deleted: "#BEZUG!" };

/**
 * How a user's Excel spells a formula. On the desktop a name's formula is given so (OfficeDev/office-js#2834, #1831),
 * and on a Mac it must be written so (#2891). `columns` separates the items of a row in braces.
 */
export const NOTATIONS = {
  English: ENGLISH,
  German: GERMAN,
  Spanish: { ...GERMAN, columns: "\\", deleted: "#¡REF!" },
  Swiss: { ...GERMAN, decimal: ".", columns: "\\" },
  R1C1: { ...ENGLISH, rowAndColumn: "RC" },
  "German R1C1": { ...GERMAN, rowAndColumn: "ZS" },
};

const PARTS = /"[^"]*"|'[^']*'|\[[^\]]*\]|\{.*?\}|#REF!|\$[A-Z]+(?:\$\d+)?(?::\$[A-Z]+(?:\$\d+)?)?|\d[.,]\d+|[,;]/g;
const LOCAL_PARTS = /"[^"]*"|'[^']*'|\[[^\]]*\]|\{.*?\}|\$\d+|\d+[.,]\d+|[,;]/g;

export function toLocal(formula: string, { decimal, list, columns, deleted, rowAndColumn }): string {
  return formula.replace(PARTS, (part) => {
    if (part === "#REF!") return deleted;
    if (part[0] === "$") return rowAndColumn ? byNumbers(part, rowAndColumn) : part;
    if (/^["'[]/.test(part)) return part;
    return part.replace(/[.,]/g, (mark) => (mark === "." ? decimal : part[0] === "{" ? columns : list));
  });
}

function byNumbers(address: string, [R, C]: string): string {
  const { row, column, rowCount, columnCount } = parseArea(`Sheet!${address}`);
  const corner = (r, c) => `${rowCount === SHEET_ROWS ? "" : R + r}${C}${c}`;
  return [...new Set([corner(row + 1, column + 1), corner(row + rowCount, column + columnCount)])].join(":");
}

/** What Excel makes of a formula that is typed. To a German Excel, `{1,5}` is one and a half. */
export function fromLocal(formula: string, { decimal, list, columns }): string {
  const refuse = () => {
    throw new Refusal("InvalidArgument", `${formula} is not a formula here.`);
  };
  const bare = formula.replace(/"[^"]*"|'[^']*'|\[[^\]]*\]/g, "");
  if (list === ",") return /^=-?\d+,|\\|^[^{]*;/.test(bare) ? refuse() : formula;
  return formula.replace(LOCAL_PARTS, (part) => {
    if (/^["'[$]/.test(part)) return part;
    if (part[0] !== "{")
      return part === list ? "," : part.length > 1 && part.includes(decimal) ? part.replace(decimal, ".") : refuse();
    const items = part.slice(1, -1).split(columns);
    const isNumber = (item) => new RegExp(`^-?\\d+([${decimal}]\\d+)?$`).test(item);
    return `{${items.map((item) => (isNumber(item) ? Number(item.replace(decimal, ".")) : refuse())).join(",")}}`;
  });
}
