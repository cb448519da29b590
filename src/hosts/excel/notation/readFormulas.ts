import { behindAnother, officeCode } from "../refusals";
import { inEnglish } from "./inEnglish";

/** Asking for the array of any other kind of name has crashed Excel. */
const NUMBERS_IN_BRACES = /^=\{[-+\dE.,;:\\| ]+\}$/i;
const ONE_ROW = /^=\{[-+\dE.,]+\}$/i;
const NOT_EVALUATED = ["InvalidOperation", "InvalidArgument"];

/** The formulas of loaded names, as a file holds them. */
export async function readFormulas(context: Excel.RequestContext, items: Excel.NamedItem[]): Promise<string[]> {
  const given = items.map(({ formula }) => String(formula));
  const formulas = inEnglish(given);
  const lists = [...given.keys()].filter((k) => NUMBERS_IN_BRACES.test(given[k]));
  if (lists.length === 0) return formulas;

  // `{1,5}` is two numbers in English and one in German, so only Excel can say.
  const isPlain = await hasDecimalPoint(context);
  const unsure = lists.filter((k) => !isPlain || !ONE_ROW.test(given[k]));
  for (const k of lists) formulas[k] = given[k];
  const evaluated = await evaluateLists(
    context,
    unsure.map((k) => items[k]),
  );
  unsure.forEach((k, place) => (formulas[k] = evaluated?.[place] ?? "=#VALUE!"));
  return formulas;
}

async function hasDecimalPoint(context: Excel.RequestContext): Promise<boolean> {
  const excel = context.workbook.application.load("decimalSeparator");
  const system = excel.cultureInfo.numberFormat.load("numberDecimalSeparator");
  await context.sync();
  return excel.decimalSeparator === "." && system.numberDecimalSeparator === ".";
}

async function evaluateLists(context: Excel.RequestContext, items: Excel.NamedItem[]): Promise<string[] | null> {
  if (items.length === 0) return [];
  for (const item of items) item.load("type,arrayValues/values");
  try {
    await context.sync();
  } catch (error) {
    if (NOT_EVALUATED.includes(officeCode(error) ?? "")) return null;
    throw error;
  }
  // This is how Windows answers while another workbook is in front.
  if (items.some(({ type }) => type === null)) throw behindAnother();
  return items.map(({ arrayValues }) => `={${arrayValues.values.map((row) => row.join(",")).join(";")}}`);
}
