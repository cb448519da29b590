import { areaAddress, regionAddress } from "../../sheet/address";
import { quote } from "../../sheet/phrases";
import type { DefinedName, Problem } from "../../sheet/port";
import { labelText } from "../cells/labels";
import { inputNamed } from "../cells/names";
import { isWithin, partsOf } from "../cells/sheet";
import type { Sheets } from "../cells/sheet";
import type { InputName } from "../inputs/inputs";
import { isAtMost, isNumber, isSign } from "./cellKinds";

const LIMIT_INPUTS: InputName[] = ["Budgets", "PeriodBudget", "TotalBudget", "ResourceLimits"];
const NEIGHBOURS = [
  [-1, 0],
  [0, -1],
  [1, 0],
  [0, 1],
];

/** A limit is the most allowed unless its range holds another sign, so one that stands just outside is missed. */
export function signsOutside(names: DefinedName[], sheets: Sheets, nameOf: (input: InputName) => string): Problem[] {
  const limits = names.flatMap((defined) => {
    const input = LIMIT_INPUTS.find((each) => each === inputNamed(defined.name));
    return input ? partsOf(defined).map((part) => ({ input, ...part })) : [];
  });
  const warnings = new Map<string, Problem>();
  for (const { input, area, cells } of limits) {
    const sheet = sheets.get(area.sheet);
    const isRead = (row: number, column: number) =>
      limits.some(
        (other) =>
          other.area.sheet === area.sheet &&
          isWithin(row, sheet.rowsOf(other.area)) &&
          isWithin(column, sheet.columnsOf(other.area)),
      );
    const numbers = cells.flatMap((line, r) =>
      line.flatMap((cell, c) => (isNumber(cell) ? [[area.row + r, area.column + c]] : [])),
    );
    for (const [row, column] of numbers.flatMap(([r, c]) =>
      NEIGHBOURS.map(([down, across]) => [r + down, c + across]),
    )) {
      const sign = sheet.cell(row, column);
      if (!isSign(sign) || isAtMost(sign) || isRead(row, column)) continue;
      const place = sheet.area(row, column);
      const cause = `The sign ${quote(labelText(sign))} in ${regionAddress(place)} lies just outside ${nameOf(input)}, so the limit beside it was read as the most allowed`;
      const remedy =
        input === "ResourceLimits"
          ? "Extend the range over the sign to use it"
          : "For a least amount, make it a resource limit";
      warnings.set(areaAddress(place), { message: `${cause}. ${remedy}.`, address: areaAddress(place) });
    }
  }
  return [...warnings.values()];
}
