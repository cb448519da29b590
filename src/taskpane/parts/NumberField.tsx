import { Field, Input } from "@fluentui/react-components";
import { useState } from "react";
import { parseNumberText } from "../../sheet/numberText";

interface NumberEntry {
  text: string;
  setText: (text: string) => void;
  /** Null when the text is blank or has a problem. */
  value: number | null;
  problem: string | null;
}

interface Rule {
  accepts: (value: number) => boolean;
  /** What to type, such as "an amount above 0". */
  wanted: string;
  mayBeBlank?: boolean;
  /** The number is a percentage, whether or not the sign is typed. */
  inPercent?: boolean;
}

export const wholeNumber = (from: number, to: number): Rule => ({
  accepts: (value) => Number.isInteger(value) && value >= from && value <= to,
  wanted: `a whole number from ${from} to ${to}`,
});

/** A number as typed. It follows `initial` until the analyst types. */
export function useNumberEntry(initial: string, { accepts, wanted, mayBeBlank, inPercent }: Rule): NumberEntry {
  const [typed, setText] = useState<string | null>(null);
  const text = typed ?? initial;
  // The pane shows decimal points, so it reads them too: "8,5" is refused, never taken for 85.
  const number = parseNumberText(inPercent ? text.replace("%", "") : text)?.values["."] ?? NaN;
  const value = Number.isFinite(number) && accepts(number) ? number : null;
  const isFine = value !== null || (mayBeBlank && text.trim() === "");
  const advice = Number.isNaN(number) && text.includes(",") ? ", with a point for decimals" : "";
  return { text, setText, value, problem: isFine ? null : `Type ${wanted}${advice}.` };
}

interface Props {
  label: string;
  entry: NumberEntry;
  hint?: string;
  unit?: string;
  /** On Enter, or on leaving the field, unless it has a problem. */
  onCommit?: () => void;
  /** On Enter alone, for an action that leaving the field must not start. */
  onEnter?: () => unknown;
}

export function NumberField({ label, entry, hint, unit, onCommit, onEnter }: Props) {
  const commit = () => entry.problem === null && onCommit?.();
  return (
    <Field label={unit ? `${label} (${unit})` : label} hint={hint} validationMessage={entry.problem}>
      <Input
        value={entry.text}
        inputMode="decimal"
        style={{ width: "140px", justifySelf: "start" }}
        onChange={(_, { value }) => entry.setText(value)}
        onBlur={commit}
        onKeyDown={({ key }) => key === "Enter" && (onEnter ?? commit)()}
      />
    </Field>
  );
}
