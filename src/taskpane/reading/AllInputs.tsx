import { TOPICS } from "../../reading/inputs/declaration";
import type { Topic } from "../../reading/inputs/declaration";
import { describeInput } from "../../reading/inputs/inputs";
import { REFUSED_BESIDE } from "../../reading/inputs/value";
import { wordingOf } from "../../reading/inputs/wording";
import type { Reading } from "../../reading/reading";
import { usePane } from "../paneContext";
import { Disclosure } from "../parts/Disclosure";
import { Note, Prose } from "../parts/layout";
import { InputRows } from "./InputRows";
import { NextStep } from "./NextStep";

/** Every input that can go with what is maximised, by topic, with a way to give each. */
export function AllInputs({ reading }: { reading: Reading }) {
  const { live } = usePane();
  return (
    <>
      <Prose>
        A model needs projects, what each brings, and a budget. Each further input says one more thing.{" "}
        {live
          ? "To give one, select its cells in the sheet and press “Use selection”. Headers may be included."
          : "This browser remembers what you choose here for the file."}
      </Prose>
      <div>
        {(Object.keys(TOPICS) as Topic[]).map((topic) => (
          <TopicInputs key={topic} topic={topic} reading={reading} />
        ))}
      </div>
      {reading.model && <NextStep reading={reading} />}
    </>
  );
}

function TopicInputs({ topic, reading }: { topic: Topic; reading: Reading }) {
  const say = wordingOf(reading.inputs);
  const unfit: readonly string[] = say.score ? ["NPV", ...REFUSED_BESIDE[say.score.input]] : [];
  const isOffered = (name: string) => !unfit.includes(name) && !(say.score && topic === "returns");
  const names = reading.inputs
    .filter(({ name, state }) => describeInput(name).topic === topic && (state !== "missing" || isOffered(name)))
    .map(({ name }) => name);
  if (names.length === 0) return null;
  const given = reading.inputs.filter(({ name, state }) => names.includes(name) && state !== "missing");
  const title = say(TOPICS[topic]);
  const hasProblem = given.some(({ state }) => state === "problem");
  const isNeeded = reading.missing.some((name) => names.includes(name));
  return (
    <Disclosure title={title + (given.length > 0 ? ` (${given.length} in use)` : "")} open={hasProblem || isNeeded}>
      <InputRows label={title} names={names} reading={reading} isReference />
      {topic === "limits" && reading.table && (
        <Note>
          To limit anything else by period, such as crews, change its column’s role under “What was taken for what”.
        </Note>
      )}
    </Disclosure>
  );
}
