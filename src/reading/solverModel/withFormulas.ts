import { areaAddress } from "../../sheet/address";
import { quote } from "../../sheet/phrases";
import type { Outline, SheetSource } from "../../sheet/port";
import { Refusal } from "./refusal";

/** Refuses a sheet whose formulas may be withheld. A total would pass for a constant, and its constraint be lost. */
export function withFormulas(source: SheetSource, outline: Outline): SheetSource {
  const hiding = outline.sheets.filter(({ hidesFormulas }) => hidesFormulas).map(({ name }) => name);
  return {
    readOutline: () => Promise.resolve(outline),
    readBlocks(areas) {
      const area = areas.find(({ sheet }) => hiding.includes(sheet));
      if (!area) return source.readBlocks(areas);
      const cause = `The Solver model uses sheet ${quote(area.sheet)}, which is protected and hides its formulas.`;
      const message = `${cause} Go to it, choose Review > Unprotect Sheet, then try again.`;
      return Promise.reject(new Refusal({ message, address: areaAddress({ ...area, rowCount: 1, columnCount: 1 }) }));
    },
  };
}
