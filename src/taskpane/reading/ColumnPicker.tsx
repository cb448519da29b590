import { Select } from "@fluentui/react-components";
import { describeInput } from "../../reading/inputs/inputs";
import type { InputName } from "../../reading/inputs/inputs";
import type { TableView } from "../../reading/reading";
import { spanOf } from "../../report/story/sources";
import { areaAddress, regionAddress } from "../../sheet/address";
import { useIsBusy } from "../paneContext";

interface Props {
  table: TableView;
  input: InputName;
  /** Gets the columns as `Choices.set` takes them. */
  onPick: (value: string) => unknown;
}

/** Picks an input's column by its header. An input of several columns has a first and a last. */
export function ColumnPicker({ table: { columns, direction }, input, onPick }: Props) {
  const isBusy = useIsBusy();
  const { label, form } = describeInput(input);
  const line = direction === "down" ? "column" : "row";
  const first = columns.findIndex((column) => column.input === input);
  const last = columns.findLastIndex((column) => column.input === input);
  const pick = (from: number, to: number) => {
    if (!isBusy) onPick(from >= to ? columns[from].value : areaAddress(spanOf(columns[from].area, columns[to].area)));
  };
  const options = (from: number, prefix = "") =>
    columns.slice(from).map(({ header, area }, k) => (
      <option key={k} value={from + k}>
        {prefix + (header || regionAddress(area))}
      </option>
    ));
  return (
    <>
      <Select
        size="small"
        aria-label={`The ${line} for ${label}`}
        value={first}
        select={NARROW}
        onChange={(_, { value }) => pick(Number(value), Number(value))}
      >
        {first < 0 && (
          <option value={-1} disabled>
            Choose a {line}
          </option>
        )}
        {options(0)}
      </Select>
      {form === "columns" && first >= 0 && (
        <Select
          size="small"
          aria-label={`The last ${line} for ${label}`}
          value={last}
          select={NARROW}
          onChange={(_, { value }) => pick(first, Number(value))}
        >
          <option value={first}>This {line} alone</option>
          {options(first + 1, "Through to ")}
        </Select>
      )}
    </>
  );
}

/** A long header must not widen the pane. */
const NARROW = { style: { width: "100%" } };
