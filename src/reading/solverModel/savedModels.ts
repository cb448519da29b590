import { parseArea } from "../../sheet/address";
import type { Outline } from "../../sheet/port";

/**
 * The formulas of Solver's hidden names for one sheet, by what follows `solver_`. They belong to the sheet, but some
 * programs give them to the workbook when they rewrite a file, and then the decision cells tell the sheet.
 */
export function solverNames({ names }: Outline, sheet: string): Map<string, string> {
  const scopedBy = (scope: string) => {
    const own = names.filter(
      (defined) => /^solver_/i.test(defined.name) && (defined.scope ?? "").toLowerCase() === scope,
    );
    return new Map(own.map(({ name, formula }) => [name.slice("solver_".length).toLowerCase(), formula]));
  };
  const [own, shared] = [scopedBy(sheet.toLowerCase()), scopedBy("")];
  const firstArea = /^=\(?(.*?![$\w:]+)/.exec(shared.get("adj") ?? "")?.[1] ?? "";
  return own.size === 0 && parseArea(firstArea)?.sheet === sheet ? shared : own;
}

/** The sheets that hold a model. Solver leaves its names behind when the decision cells are deleted or never chosen. */
export function solverSheets(outline: Outline): string[] {
  const hasDecisions = (formula = "") =>
    formula
      .replace(/'[^']*'/g, "")
      .split(",")
      .some((part) => /\p{L}/u.test(part) && !part.includes("#REF!"));
  return outline.sheets.map(({ name }) => name).filter((sheet) => hasDecisions(solverNames(outline, sheet).get("adj")));
}
