import { quote } from "../../sheet/phrases";
import { WorkbookError } from "../../sheet/port";
import type { DecimalMark, NumberText } from "../../sheet/numberText";

/** Wherever these follow the amount, the decimal mark is a comma. */
const TRAILING_CURRENCY = /\d\s*(€|kr\.?|zł|Kč)\W*$/;

/** A number has two readings, and nothing in the file settles which. Opening it with a decimal mark does. */
export class DecimalDoubt extends WorkbookError {
  constructor(
    readonly text: string,
    readonly values: NumberText["values"],
    address: string,
  ) {
    super(
      "unreadable",
      `${quote(text)} in ${address} could be ${values["."]} or ${values[","]}, and the file does not show which.`,
      address,
    );
  }
}

type Votes = Record<DecimalMark, number>;

function onlyMark(votes: Votes | undefined): DecimalMark | null {
  if (!votes || votes["."] > 0 === votes[","] > 0) return null;
  return votes["."] > 0 ? "." : ",";
}

/** What the whole of a file shows about how it writes numbers. */
export class NumberStyle {
  private readonly file: Votes = { ".": 0, ",": 0 };
  private readonly columns: (Votes | undefined)[] = [];
  private readonly currencies = new Set<string>();
  private hasTrailingCurrency = false;

  constructor(
    separator: string,
    private readonly given: DecimalMark | undefined,
  ) {
    // Excel separates cells with commas only where the decimal mark is a point. Any one number outweighs this.
    if (separator === ",") this.file["."] = 0.5;
  }

  /** The first column holds labels such as 1.2, which say nothing of the other columns. */
  note(text: string, { values, currency }: NumberText, column: number): void {
    if (currency) this.currencies.add(currency);
    if (currency && TRAILING_CURRENCY.test(text)) this.hasTrailingCurrency = true;
    if (values["."] !== undefined && values[","] !== undefined) return;
    const mark = values["."] === undefined ? "," : ".";
    (this.columns[column] ??= { ".": 0, ",": 0 })[mark]++;
    if (column > 0) this.file[mark]++;
  }

  /** The mark under which to read a number. `text` leaves the cell as text, and `doubt` has two readings. */
  markFor({ values, currency }: NumberText, column: number): DecimalMark | "text" | "doubt" {
    // As numbers, amounts in different currencies could be added up unnoticed.
    if (currency && this.currencies.size > 1) return "text";
    const { ".": point, ",": comma } = values;
    if (point === comma) return ".";
    if (point === undefined || comma === undefined) {
      const [mark, other] = point === undefined ? ([",", "."] as const) : ([".", ","] as const);
      return (this.given ? this.given === mark : this.file[mark] >= this.file[other]) ? mark : "text";
    }
    if (this.given) return this.given;
    const isSilent = this.file["."] + this.file[","] === 0;
    const mark = isSilent && this.hasTrailingCurrency ? "," : (onlyMark(this.file) ?? onlyMark(this.columns[column]));
    // Euros after the amount speak against the point that commas between the cells suggest.
    if (mark === "." && this.file["."] < 1 && this.hasTrailingCurrency) return "doubt";
    return mark ?? (column === 0 ? "text" : "doubt");
  }

  /** The mark under which `1.234` would be read in a column of its own, if that is not in doubt. */
  settledMark(): DecimalMark | undefined {
    const mark = this.markFor({ values: { ".": 1.234, ",": 1234 }, currency: null }, Infinity);
    return mark === "text" || mark === "doubt" ? undefined : mark;
  }
}

const MOST_DECIMALS = 10;

/** The number format that a number's text shows; null where General would show the same. */
export function formatShown(text: string, mark: DecimalMark, currency: string | null): string | null {
  const [, before = "", digits = "", after = ""] = /^(\D*)(.*\d)(\D*)$/s.exec(text) ?? [];
  if (/e/i.test(digits)) return null;
  const [whole, fraction = ""] = (before.endsWith(mark) && !currency ? mark + digits : digits).split(mark);
  const isGrouped = /\D/.test(whole);
  const decimals = fraction ? `.${"0".repeat(Math.min(fraction.length, MOST_DECIMALS))}` : "";
  if (after.includes("%")) return `0${decimals}%`;
  const isBracketed = before.includes("(");
  if (!currency && !isGrouped && !isBracketed && !fraction.endsWith("0")) return null;

  const bare = (side: string) => side.replace(/[-+−()"]/g, "").replace(/\s+/g, " ");
  const [prefix, suffix] = currency ? [bare(before).trimStart(), bare(after).trimEnd()] : ["", ""];
  // An amount under a thousand cannot show whether its format groups, and formats for money do.
  const body = (isGrouped || (currency && whole.length < 4) ? "#,##0" : "0") + decimals;
  const positive = (prefix && `"${prefix}"`) + body + (suffix && `"${suffix}"`);
  return isBracketed ? `${positive};(${positive})` : positive;
}
