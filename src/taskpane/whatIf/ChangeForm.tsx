import { Field, Input, Select } from "@fluentui/react-components";
import { useState } from "react";
import type { Change } from "../../analysis/change";
import type { Portfolio } from "../../model/model";
import { limitName } from "../../report/story/limits";
import { capitalised } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { typedChange } from "../../sheet/changeText";
import { echoOf } from "../../sheet/typedAmount";
import { useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { feedbackOn } from "../parts/NumberField";
import { Row } from "../parts/layout";
import { totalCost } from "../reading/typedValue";

interface Props {
  voice: Voice;
  /** What is being tried already. Each further change adds to it. */
  change: Change;
  onTry: (change: Change) => unknown;
}

const FULL_WIDTH = { style: { width: "100%" } };

export function ForceProject({ voice: { model }, chosen, change, onTry }: Props & { chosen: Portfolio }) {
  const [project, setProject] = useState(() => Math.max(chosen.indexOf(0), 0));
  const force = (funded: boolean) =>
    onTry({ ...change, forced: [...change.forced.filter((one) => one.project !== project), { project, funded }] });
  const group = (label: string, isFunded: boolean) => (
    <optgroup label={label}>
      {model.projects.map(
        (name, i) =>
          chosen[i] > 0 === isFunded && (
            <option key={i} value={i}>
              {name}
            </option>
          ),
      )}
    </optgroup>
  );
  return (
    <>
      <Field label="Project to force">
        <Select value={project} select={FULL_WIDTH} onChange={(_, { value }) => setProject(Number(value))}>
          {group("Left out now", false)}
          {group("Funded now", true)}
        </Select>
      </Field>
      <Row>
        <ActionButton onClick={() => force(true)}>Force in</ActionButton>
        <ActionButton onClick={() => force(false)}>Force out</ActionButton>
      </Row>
    </>
  );
}

export function ChangeBudget({ voice: { model, cost, formats }, change, onTry }: Props) {
  const [budget, setBudget] = useState(0);
  const [text, setText] = useState("");
  const decimalMark = useSession(({ reading }) => reading?.decimalMark);
  if (model.budgets.length === 0) return null;
  const present = model.budgets[budget].limit;
  const style = { format: formats.outlay, decimalMark, size: totalCost(model) };
  const { value: limit, problem } = typedChange(text, present, style);
  const submit = () => {
    if (limit === null) return;
    const others = change.budgets.filter((one) => one.budget !== budget);
    onTry({ ...change, budgets: [...others, { budget, limit }] });
  };
  return (
    <>
      {model.budgets.length > 1 && (
        <Field label="Budget to change">
          <Select value={budget} select={FULL_WIDTH} onChange={(_, { value }) => setBudget(Number(value))}>
            {model.budgets.map((one, k) => (
              <option key={k} value={k}>
                {capitalised(limitName(model, one))}
              </option>
            ))}
          </Select>
        </Field>
      )}
      <Field
        label={`New budget, in place of ${cost(present)}`}
        hint={limit === null ? "An amount, or a change such as -10% or +500." : undefined}
        {...feedbackOn({
          problem: limit === null && text.trim() !== "" ? (problem ?? "Type an amount or a change.") : null,
          echo: limit === null ? null : `That is ${echoOf(limit, style)}.`,
        })}
      >
        <Row>
          <Input
            value={text}
            placeholder={echoOf(present, style)}
            style={{ width: "140px" }}
            onChange={(_, { value }) => setText(value)}
            onKeyDown={({ key }) => key === "Enter" && submit()}
          />
          <ActionButton disabled={limit === null} onClick={submit}>
            Try this budget
          </ActionButton>
        </Row>
      </Field>
    </>
  );
}
