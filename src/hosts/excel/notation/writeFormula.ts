import { WorkbookError } from "../../../sheet/port";
import { officeCode } from "../refusals";
import { changeOutsideText } from "./inEnglish";
import { readFormulas } from "./readFormulas";

/** The decimal mark, the list separator, and what separates a row's items in braces. English comes first. */
const NOTATIONS = [".,,", ",;\\", ",;.", ",;;", ".;\\", ".;;"];
const NUMBER = /(\d+(?:\.\d+)?(?:e[-+]?\d+)?)/i;
/** Excel keeps 15 digits. */
const ROUNDING = 1e-14;

/**
 * Gives a name an English formula. Some Excels want the user's separators, do not say which those are, and
 * may take `{100,5}` for one number. So each spelling is tried and read back. If none holds, the name is as it was.
 */
export async function writeFormula(
  context: Excel.RequestContext,
  names: Excel.NamedItemCollection,
  name: string,
  formula: string,
  old: { formula: string; item: Excel.NamedItem } | undefined,
): Promise<void> {
  const [oldText, others] = [old && String(old.item.formula), old ? spellingsOf(old.formula) : []];
  let item = old?.item;

  async function holds(spelling: string, meant: string): Promise<boolean> {
    if (item) item.formula = spelling;
    const written = item ?? names.add(name, spelling);
    try {
      await context.sync();
    } catch (error) {
      if (officeCode(error) === "InvalidArgument") return false;
      throw error;
    }
    item = written;
    // A function comes back under its local name, so a formula with one cannot be compared.
    if (spellingsOf(meant).length === 1 || /\w\(/.test(withoutText(meant))) return true;
    item.load("formula");
    await context.sync();
    return isAlike((await readFormulas(context, [item]))[0], meant);
  }
  async function anyHolds(spellings: string[], meant: string): Promise<boolean> {
    for (const spelling of spellings) if (await holds(spelling, meant)) return true;
    return false;
  }
  async function undo(): Promise<void> {
    if (old) await anyHolds([...others, oldText!], old.formula);
    else item?.delete();
    await context.sync();
  }

  try {
    if (await anyHolds(spellingsOf(formula), formula)) return;
    const remedy = "Put the values side by side in cells, and choose those cells instead.";
    throw new WorkbookError("failed", `Excel would not store ${formula} as ${name}. ${remedy}`);
  } catch (error) {
    await undo().catch(() => undefined);
    throw error;
  }
}

function spellingsOf(formula: string): string[] {
  const spell = ([decimal, list, columns]: string) =>
    changeOutsideText(formula, (part) =>
      part.replace(/\.(?=\d)|,/g, (mark) => (mark === "." ? decimal : formula.startsWith("={") ? columns : list)),
    );
  return [...new Set(NOTATIONS.map(spell))];
}

function withoutText(formula: string): string {
  return formula.replace(/"[^"]*"|'[^']*'/g, "");
}

/** Excel quotes a sheet only where it must, and writes numbers in its own way. */
function isAlike(held: string, meant: string): boolean {
  const [a, b] = [held, meant].map((formula) => formula.replace(/['()]/g, "").toLowerCase().split(NUMBER));
  const isSame = (part: string, k: number) =>
    part === b[k] || (k % 2 === 1 && Math.abs(Number(part) - Number(b[k])) <= ROUNDING * Number(part));
  return a.length === b.length && a.every(isSame);
}
