import { Field, Radio, RadioGroup } from "@fluentui/react-components";
import { useState } from "react";
import type { ReactNode } from "react";
import { LIMITS } from "../../sheet/limits";
import { PLAIN_TABLE, newModelProblem } from "../../templates/newModel";
import type { NewModelSpec } from "../../templates/newModel";
import { Row, Stack } from "../parts/layout";
import { Notice } from "../parts/Notice";
import { NumberField, useNumberEntry, wholeNumber } from "../parts/NumberField";

const RETURNS: Record<NewModelSpec["returns"], string> = {
  npv: "A cost and an NPV",
  estimates: "A cost, and a low, likely and high NPV",
  moments: "An expected return and a standard deviation",
  scenarios: "Returns in each of several scenarios",
  sure: "Sure returns, with no risk",
};

/** `submit` draws the button, and is given null while a size is wrong. */
export function NewModelForm({ submit }: { submit: (spec: NewModelSpec | null) => ReactNode }) {
  const projects = useNumberEntry(String(PLAIN_TABLE.projects), wholeNumber(1, LIMITS.denseProjects));
  const budgetPeriods = useNumberEntry(String(PLAIN_TABLE.budgetPeriods), wholeNumber(1, LIMITS.periods));
  const returnPeriods = useNumberEntry("5", wholeNumber(1, LIMITS.periods));
  const scenarios = useNumberEntry("3", { ...wholeNumber(1, Infinity), wanted: "a whole number above 0" });
  const [returns, setReturns] = useState(PLAIN_TABLE.returns);

  const isByPeriod = returns !== "npv" && returns !== "estimates";
  const periodCount = isByPeriod ? returnPeriods.value : PLAIN_TABLE.returnPeriods;
  const scenarioCount = returns === "scenarios" ? scenarios.value : undefined;
  const spec: NewModelSpec | null =
    projects.value && budgetPeriods.value && periodCount && scenarioCount !== null
      ? {
          projects: projects.value,
          budgetPeriods: budgetPeriods.value,
          returnPeriods: periodCount,
          returns,
          scenarios: scenarioCount,
        }
      : null;
  const problem = spec && newModelProblem(spec);
  return (
    <Stack>
      <NumberField label="Projects" entry={projects} />
      <NumberField label="Periods with a budget" entry={budgetPeriods} />
      <Field label="What do you know of each project?">
        <RadioGroup value={returns} onChange={(_, { value }) => setReturns(value as NewModelSpec["returns"])}>
          {Object.entries(RETURNS).map(([value, label]) => (
            <Radio key={value} value={value} label={label} />
          ))}
        </RadioGroup>
      </Field>
      {isByPeriod && <NumberField label="Periods with returns" entry={returnPeriods} />}
      {returns === "scenarios" && <NumberField label="Scenarios" entry={scenarios} />}
      {problem && (
        <Notice intent="error" role="alert">
          {problem}
        </Notice>
      )}
      <Row>{submit(problem ? null : spec)}</Row>
    </Stack>
  );
}
