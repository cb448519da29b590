import { areaAddress } from "../../../src/sheet/address";
import { sameText } from "../book";
import { notModelled, Refusal } from "../errors";
import { calculate } from "../formulas";
import { fromLocal, NOTATIONS, toLocal } from "../notation";
import { valueType } from "../typing";
import { collection } from "./members";
import { rangeObject } from "./range";

/** The names of one scope: a sheet, or null for the workbook. */
export function namesObject(excel, scope) {
  const { book } = excel;
  const list = () => book.names.filter((item) => item.scope === scope);
  const wrap = (item) => namedItemObject(excel, item);
  // On the web, a sheet's collection has been seen to list the workbook's names too.
  const listed = () => [
    ...list(),
    ...(scope && excel.platform === "web" ? book.names.filter((item) => !item.scope) : []),
  ];
  const matches = (item, name) => sameText(item.name, name);
  return collection("NamedItemCollection", listed, wrap, matches, {
    Add(name, reference) {
      if (list().some((item) => matches(item, name))) throw new Refusal("ItemAlreadyExists");
      if (!reference.region && !reference.startsWith("=")) notModelled("adding a name by a formula without its =");
      const formula = reference.region
        ? `=${areaAddress({ ...reference.region, sheet: reference.sheet.name }, true)}`
        : asWritten(excel, reference);
      book.names.push({ name, scope, formula });
      return wrap(book.names.at(-1));
    },
  });
}

const asWritten = ({ platform, notation }, formula) =>
  fromLocal(formula, platform === "mac" ? notation : NOTATIONS.English);

function evaluate({ book, platform }, { formula, scope }) {
  const text = formula.slice(1);
  // On the desktop, a name that calculates its range has been seen to give none.
  if (text.startsWith("OFFSET(") && platform !== "web") return { type: "Array", value: null };
  const ranges = (book.locate(text) ? [text] : text.split(",")).map((reference) => book.locate(reference));
  if (ranges.every(Boolean)) {
    const addresses = ranges.map((range) => areaAddress({ ...range, sheet: range.sheet.name }));
    return { type: "Range", value: addresses.join(","), ranges };
  }
  if (text.includes("#REF!")) return { type: "Error", value: "#REF!" };
  if (text.startsWith("[")) return { type: "Range", value: text, ranges: [] };
  if (text.startsWith("{")) return { type: "Array", value: null };
  if (/^".*"$/.test(text)) return { type: "String", value: text.slice(1, -1) };
  const value = calculate(formula, (reference) => book.valuesAt(reference, scope ?? undefined));
  if (typeof value !== "number" && typeof value !== "boolean") notModelled(`the name formula ${formula}`);
  return { type: Number.isInteger(value) ? "Integer" : valueType(value), value };
}

function namedItemObject(excel, item) {
  const { book } = excel;
  return {
    typeName: "NamedItem",
    _Id: item.name,
    Name: item.name,
    Scope: item.scope ? "Worksheet" : "Workbook",
    get Visible() {
      return !item.isHidden;
    },
    set Visible(isVisible) {
      item.isHidden = !isVisible;
    },
    get Type() {
      return evaluate(excel, item).type;
    },
    get Value() {
      return evaluate(excel, item).value;
    },
    get Formula() {
      return excel.platform === "web" ? item.formula : toLocal(item.formula, excel.notation);
    },
    set Formula(formula) {
      item.formula = asWritten(excel, formula);
    },
    get ArrayValues() {
      const rows = /^=\{(.*)\}$/.exec(item.formula)?.[1] ?? notModelled("arrayValues of a name that may crash Excel");
      return { typeName: "NamedItemArrayValues", Values: rows.split(";").map((row) => row.split(",").map(Number)) };
    },
    GetRange() {
      const { ranges } = evaluate(excel, item);
      if (ranges?.length !== 1) throw new Refusal("InvalidOperation", "The name is not one range.");
      return rangeObject(excel, ranges[0].sheet, ranges[0]);
    },
    Delete() {
      book.names = book.names.filter((other) => other !== item);
    },
  };
}
