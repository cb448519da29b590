import { Field, Select } from "@fluentui/react-components";
import { useState } from "react";
import { utilityAt } from "../../../model/expectedUtility";
import type { Model } from "../../../model/model";
import type { Reach } from "../../../model/reach";
import { axiomWarnings, describeSoundUtility } from "../../../report/sheets/utilityWording";
import { Note, Section } from "../../parts/layout";
import { Notice } from "../../parts/Notice";
import { UtilityChart } from "./UtilityChart";

/** The utility that a solve would use now, typed or fitted, and how it stands against the axioms. */
export function CurrentUtility({ model, reach }: { model: Model; reach: Reach[] }) {
  const [picked, setPicked] = useState<number | null>(null);
  const widths = reach.map(({ low, high }) => high - low);
  const period = picked !== null && picked < reach.length ? picked : widths.indexOf(Math.max(...widths));
  const warnings = axiomWarnings(model, reach);
  // Only cross-period terms depend on the other periods' returns, which are held at their typical level.
  const total = (outcome: number) =>
    utilityAt(
      model.utility,
      reach.map(({ typical }, t) => (t === period ? outcome : typical)),
    );
  return (
    <Section title="The utility in use">
      {warnings.length === 0 && <Notice intent="success">{describeSoundUtility(model)}</Notice>}
      {warnings.map(({ message }) => (
        <Notice key={message} intent="warning">
          {message}
        </Notice>
      ))}
      {warnings.length > 0 && <Note>You can still solve: the answer is exact for this utility.</Note>}
      {model.periods.length > 1 && (
        <Field label="Period shown" orientation="horizontal">
          <Select value={period} onChange={(_, { value }) => setPicked(Number(value))}>
            {model.periods.map((label, t) => (
              <option key={t} value={t}>
                {label}
              </option>
            ))}
          </Select>
        </Field>
      )}
      <UtilityChart name="In use" utility={(outcome) => total(outcome) - total(0)} {...reach[period]} />
    </Section>
  );
}
