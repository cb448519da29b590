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
import { useProjectSearch } from "../questions/useProjectSearch";
import { totalCost } from "../reading/typedValue";

interface Props {
  voice: Voice;
  /** What is being tried already. Each further change adds to it. */
  change: Change;
  onTry: (change: Change) => unknown;
}

/** In each group. Nobody scrolls through more. */
const MOST_OPTIONS = 300;
const FULL_WIDTH = { style: { width: "100%" } };

export function ForceProject({ voice: { model }, chosen, change, onTry }: Props & { chosen: Portfolio }) {
  const { matches, searchBox } = useProjectSearch(model, "Find by name");
  const [picked, setProject] = useState<number | null>(null);
  const [out, within] = [false, true].map((isFunded) =>
    matches.filter((i) => chosen[i] > 0 === isFunded).slice(0, MOST_OPTIONS),
  );
  const offered = [...out, ...within];
  const project = offered.find((i) => i === picked) ?? offered.at(0);
  const force = (funded: boolean) =>
    project !== undefined &&
    onTry({ ...change, forced: [...change.forced.filter((one) => one.project !== project), { project, funded }] });
  const group = (label: string, projects: number[]) => (
    <optgroup label={label}>
      {projects.map((i) => (
        <option key={i} value={i}>
          {model.projects[i]}
        </option>
      ))}
    </optgroup>
  );
  return (
    <>
      {searchBox}
      <Field
        label="Project to force"
        hint={offered.length < matches.length ? "Type part of a name above to find the others." : undefined}
      >
        <Select value={project ?? ""} select={FULL_WIDTH} onChange={(_, { value }) => setProject(Number(value))}>
          {group("Left out now", out)}
          {group("Funded now", within)}
        </Select>
      </Field>
      <Row>
        <ActionButton disabled={project === undefined} onClick={() => force(true)}>
          Force in
        </ActionButton>
        <ActionButton disabled={project === undefined} onClick={() => force(false)}>
          Force out
        </ActionButton>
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
