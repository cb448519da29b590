import { Field, Input, Select } from "@fluentui/react-components";
import { useState } from "react";
import type { Change } from "../../analysis/change";
import type { Model, Portfolio } from "../../model/model";
import { budgetGroups } from "../../report/story/budgetGroups";
import type { BudgetGroup } from "../../report/story/budgetGroups";
import { isShownIn } from "../../report/story/funding";
import { limitName } from "../../report/story/limits";
import { capitalised } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { typedChange } from "../../sheet/changeText";
import { sumOf } from "../../sheet/sequence";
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

/** Each budget, then the groups that have a total to share out, and last a budget that was never given. */
function budgetOptions(model: Model): BudgetGroup[] {
  const isShown = isShownIn(model);
  const singles = (shown: boolean) =>
    model.budgets.flatMap((limit, k) =>
      isShown(limit) === shown ? { name: limitName(model, limit), budgets: [k] } : [],
    );
  const groups = budgetGroups(model).filter(({ budgets }) =>
    budgets.every((k) => model.budgets[k].limit > 0 && !model.budgets[k].isTotal),
  );
  return [...singles(true), ...groups, ...singles(false)];
}

export function ChangeBudget({ voice: { model, cost, formats }, change, onTry }: Props) {
  const options = budgetOptions(model);
  const [option, setOption] = useState(0);
  const [text, setText] = useState("");
  const decimalMark = useSession(({ reading }) => reading?.decimalMark);
  if (model.budgets.length === 0) return null;
  const { budgets } = options.at(option) ?? options[0];
  const present = sumOf(budgets.map((k) => model.budgets[k].limit));
  const style = { format: formats.outlay, decimalMark, size: totalCost(model) };
  const { value: limit, problem } = typedChange(text, present, style);
  const submit = () => {
    if (limit === null) return;
    const others = change.budgets.filter((one) => !budgets.includes(one.budget));
    // A group's new total is shared out as the present one is.
    const partOf = (k: number) =>
      budgets.length > 1 ? Number(((model.budgets[k].limit * limit) / present).toPrecision(15)) : limit;
    onTry({ ...change, budgets: [...others, ...budgets.map((budget) => ({ budget, limit: partOf(budget) }))] });
  };
  return (
    <>
      {options.length > 1 && (
        <Field label="Budget to change">
          <Select value={option} select={FULL_WIDTH} onChange={(_, { value }) => setOption(Number(value))}>
            {options.map(({ name }, k) => (
              <option key={k} value={k}>
                {capitalised(name)}
              </option>
            ))}
          </Select>
        </Field>
      )}
      <Field
        label={`New ${budgets.length > 1 ? "total" : "budget"}, in place of ${cost(present)}`}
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
