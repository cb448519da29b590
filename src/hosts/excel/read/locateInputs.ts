import type { Cell } from "../../../sheet/port";
import { resolveName } from "../../../sheet/references/resolveName";
import type { Reference } from "../../../sheet/references/resolveName";
import { sameName } from "../names";
import type { ScopedName } from "../names";
import { mayBeWholeLines } from "../notation/inEnglish";
import { loadArea } from "../ranges";
import { behindAnother, officeCode } from "../refusals";
import type { Survey } from "./readOutline";

const CONSTANT_TYPES = ["String", "Integer", "Double", "Boolean"];
/** A list of constants, deleted cells, or cells of another workbook. */
const NOTHING_TO_ASK = /^=\{|#REF!|\.xl\w+\]/i;
/** How `getRange` fails for a name that is not one range of this workbook. */
const NOT_ONE_RANGE = ["InvalidOperation", "InvalidArgument", "InvalidReference", "ItemNotFound"];

/** One of our names, or a table that has such a name. */
export interface Input {
  name: string;
  scope: string | null;
  reference: Reference;
}

/** A name's formula is followed here, as it is in a file. Excel is asked only about one that needs calculating. */
export async function locateInputs(
  context: Excel.RequestContext,
  { sheets, tables, names }: Survey,
  prefix: string,
): Promise<Input[]> {
  const isOurs = ({ name }: { name: string }) => sameName(name.slice(0, prefix.length), prefix);
  const known = { sheets: sheets.map(({ name }) => name), tables, names };
  const inputs: Input[] = [];
  for (const defined of names.filter(isOurs)) {
    const followed = resolveName(defined, known);
    const isCalculated =
      followed.kind === "unreadable" ? !NOTHING_TO_ASK.test(followed.formula) : mayBeWholeLines(defined.formula);
    const reference = (isCalculated && (await calculate(context, defined, known.sheets))) || followed;
    inputs.push({ name: defined.name, scope: defined.scope, reference });
  }
  for (const { name } of tables.filter(isOurs)) {
    inputs.push({ name, scope: null, reference: resolveName({ name, scope: null, formula: `=${name}` }, known) });
  }
  return inputs;
}

async function calculate(
  context: Excel.RequestContext,
  defined: ScopedName,
  sheets: string[],
): Promise<Reference | null> {
  const item = defined.item.load("type,value");
  await context.sync();
  // This is how Windows answers while another workbook is in front.
  if (item.type === null) throw behindAnother();
  if (CONSTANT_TYPES.includes(item.type)) {
    return { kind: "constant", value: item.value === "" ? null : (item.value as Cell) };
  }
  if (item.type === "Error") return null;
  // The desktop gives no range for a name such as `=OFFSET(…)`. A sheet can be asked for one by its name.
  const mentioned = sheets.filter((sheet) => defined.formula.includes(sheet.replaceAll("'", "''")));
  const ways = [
    ...(item.type === "Range" ? [() => item.getRange()] : []),
    ...mentioned.map((sheet) => () => context.workbook.worksheets.getItem(sheet).getRange(defined.name)),
  ];
  // A range name's value is its address. Several areas must never be read as the first alone.
  if (item.type === "Range" && isUnion(String(item.value))) return null;
  for (const getRange of ways) {
    const range = getRange().load("address");
    const area = loadArea(range);
    try {
      await context.sync();
      return isUnion(range.address) ? null : { kind: "areas", areas: [area()] };
    } catch (error) {
      if (!NOT_ONE_RANGE.includes(officeCode(error) ?? "")) throw error;
    }
  }
  return null;
}

function isUnion(address: string): boolean {
  return /[,;]/.test(address.replace(/'[^']*'/g, ""));
}
