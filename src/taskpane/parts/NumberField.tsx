import { Field, Input } from "@fluentui/react-components";
import type { FieldProps } from "@fluentui/react-components";
import { useState } from "react";
import { echoOf, typedAmount, typedNumber } from "../../sheet/typedAmount";
import type { AmountStyle } from "../../sheet/typedAmount";

interface NumberEntry {
  text: string;
  setText: (text: string) => void;
  /** Null when the text is blank or has a problem. */
  value: number | null;
  problem: string | null;
  isAmount: boolean;
  /** An amount as it was read. */
  echo: string | null;
}

interface Rule {
  accepts: (value: number) => boolean;
  /** What to type, such as "an amount above 0". */
  wanted: string;
  mayBeBlank?: boolean;
  /** The number is a percentage, whether or not the sign is typed. */
  inPercent?: boolean;
  /** The number is money, and is read as such amounts are shown. */
  amount?: AmountStyle;
}

export const wholeNumber = (from: number, to: number): Rule => ({
  accepts: (value) => Number.isInteger(value) && value >= from && value <= to,
  wanted: `a whole number from ${from} to ${to}`,
});

/** A number as typed. It follows `initial` until the analyst types. */
export function useNumberEntry(initial: string, { accepts, wanted, mayBeBlank, inPercent, amount }: Rule): NumberEntry {
  const [typed, setText] = useState<string | null>(null);
  const text = typed ?? initial;
  const read = amount ? typedAmount(text, amount) : typedNumber(inPercent ? text.replace("%", "") : text);
  const value = read.value !== null && accepts(read.value) ? read.value : null;
  const isFine = value !== null || (mayBeBlank && text.trim() === "");
  const echo = amount && value !== null ? `Read as ${echoOf(value, amount)}.` : null;
  return {
    text,
    setText,
    value,
    isAmount: Boolean(amount),
    echo,
    problem: isFine ? null : (read.problem ?? `Type ${wanted}.`),
  };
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
    <Field label={unit ? `${label} (${unit})` : label} hint={hint} {...feedbackOn(entry)}>
      <Input
        value={entry.text}
        inputMode={entry.isAmount ? "text" : "decimal"}
        style={{ width: "140px", justifySelf: "start" }}
        onChange={(_, { value }) => entry.setText(value)}
        onBlur={commit}
        onKeyDown={({ key }) => key === "Enter" && (onEnter ?? commit)()}
      />
    </Field>
  );
}

/** What a `Field` says under its input: the problem, or else how the text was read. */
export function feedbackOn({ problem, echo }: Pick<NumberEntry, "problem" | "echo">): Partial<FieldProps> {
  if (problem !== null) return { validationMessage: problem };
  return { validationState: "none", validationMessage: echo && { children: echo, "aria-live": "polite" } };
}
