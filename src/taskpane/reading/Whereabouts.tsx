import { Link, tokens } from "@fluentui/react-components";
import { describeInput } from "../../reading/inputs/inputs";
import type { InputState } from "../../reading/modelReading";
import type { Reading } from "../../reading/reading";
import { cellsOf, headerOf } from "../../report/story/sources";
import { areaAddress, regionAddress } from "../../sheet/address";
import { quote } from "../../sheet/phrases";
import type { Area } from "../../sheet/port";
import { usePane } from "../paneContext";
import { Note } from "../parts/layout";
import { CellLink } from "../parts/ProblemList";
import { numbersText, styleOf } from "./typedValue";

/** The header that an input was found under and its cells, or else the number that stands for it. */
export function Whereabouts({ input, reading }: { input: InputState; reading: Reading }) {
  const { name, takenFrom, numbers, word } = input;
  const declared = describeInput(name);
  const address = cellsOf(input, reading.table);
  const header = takenFrom?.header ?? headerOf(input, reading.table);
  const typed = numbers ? numbersText(numbers, declared, styleOf(reading, declared)) : word;
  if (!address) return <Note>{typed ? `${typed}, as typed` : "In no cell"}</Note>;
  return (
    <Note>
      {header && `${quote(header)}, in `}
      <CellLink address={address} />
    </Note>
  );
}

/** Selects some cells in Excel, where there is no room for their sheet's name. */
export function ShortLink({ area }: { area: Area }) {
  const { session, live } = usePane();
  return (
    <Link
      inline
      style={{ fontSize: tokens.fontSizeBase200, whiteSpace: "nowrap", padding: "4px 0", minWidth: "48px" }}
      aria-label={`Go to ${areaAddress(area)}`}
      onClick={() => live && void session.attempt(() => live.select(area))}
    >
      {regionAddress(area)}
    </Link>
  );
}
