import { addEstimates } from "../../flow/addEstimates";
import type { Model } from "../../model/model";
import { countOf } from "../../sheet/phrases";
import { formatNumber } from "../../sheet/numberFormats";
import type { InputName } from "../../reading/inputs/inputs";
import { wordingOf } from "../../reading/inputs/wording";
import type { Reading } from "../../reading/reading";
import { hasRisk, uncertainProjects } from "../../report/story/voice";
import { usePane } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Disclosure } from "../parts/Disclosure";
import { Note, Prose, Row, Section } from "../parts/layout";
import { Notice } from "../parts/Notice";
import { CellLink, ProblemList } from "../parts/ProblemList";
import { cellsOf } from "../../report/story/sources";
import { InputRows } from "../reading/InputRows";
import { faultsOf } from "../reading/standing";

/** What is minimised cannot fail. */
const OF_FAILURE: InputName[] = ["SuccessChance", "FailureNPV"];
const SPREADS: InputName[] = ["NPVLow", "NPVHigh", "StdDevs", ...OF_FAILURE];

/** The first step: how far each NPV may be out. */
export function Estimates({ reading }: { reading: Reading }) {
  const { session, live } = usePane();
  const { model, inputs } = reading;
  const given = (input: InputName) => inputs.find(({ name, state }) => name === input && state !== "missing");
  const [low, high] = [given("NPVLow"), given("NPVHigh")];
  const hasSpread = low ?? high ?? given("StdDevs") ?? given("Scenarios") ?? given("Covariance");
  const [lows, highs] = [low, high].map((end) => end && cellsOf(end, reading.table));
  const say = wordingOf(inputs);
  const faults = faultsOf(reading);
  const score = (model ?? reading.draft)?.score;
  const spreads = SPREADS.filter((name) => !given("Minimise") || !OF_FAILURE.includes(name) || given(name));
  return (
    <Section
      title={
        score ? `1. How far could each project's ${score.label} be out?` : say("1. How far could each NPV be out?")
      }
    >
      {model && hasRisk(model) ? (
        <Notice intent="success">{say(describeSpread(model))}</Notice>
      ) : (
        <Prose>
          {say("So far, every NPV is taken as certain.")} Give each project a low that it has one chance in ten of
          falling below, and a high that it has one chance in ten of exceeding.
        </Prose>
      )}
      {lows && highs && (
        <Prose>
          The lows go in <CellLink address={lows} />, and the highs in <CellLink address={highs} />. Leave both blank
          for a project that is certain.
        </Prose>
      )}
      {faults.length > 0 && <ProblemList label="Problems with the inputs" problems={faults} first={2} />}
      {!hasSpread && live && (
        <>
          <Row>
            <ActionButton primary disabled={!model} onClick={() => addEstimates(session, live)}>
              Add low and high columns
            </ActionButton>
          </Row>
          <Note>They go in blank cells beside your table, for you to fill in. Nothing of yours is written over.</Note>
        </>
      )}
      {!hasSpread && !live && (
        <Note>
          Add columns headed “{say("NPV low")}” and “{say("NPV high")}” in your spreadsheet, save it, and open it here
          again.
        </Note>
      )}
      <Disclosure quiet title="Use columns of my own">
        <InputRows label={say("Spread of NPV")} names={spreads} reading={reading} />
      </Disclosure>
    </Section>
  );
}

function describeSpread({ npv, projects }: Model): string {
  if (npv?.kind === "scenarios") return `The NPVs vary over ${countOf(npv.probabilities.length, "scenario")}.`;
  if (npv?.kind !== "estimates") return "The NPVs vary as your standard deviations say.";
  const uncertain = uncertainProjects(npv).length;
  return uncertain === projects.length
    ? "Every project has an uncertain NPV."
    : `Uncertain NPVs: ${formatNumber(uncertain)} of ${countOf(projects.length, "project")}. The rest are taken as certain.`;
}
