import { useMemo } from "react";
import type { Model } from "../../model/model";
import { outcomesWithinReach } from "../../model/reach";
import type { InputName } from "../../reading/inputs/inputs";
import type { Reading } from "../../reading/reading";
import { useSession } from "../paneContext";
import { Columns, Prose, Section, Stack } from "../parts/layout";
import { InputRows } from "../reading/InputRows";
import { Estimates } from "./Estimates";
import { FurtherRisk } from "./FurtherRisk";
import { Tolerance } from "./Tolerance";
import { AttitudeForm } from "./cubic/AttitudeForm";
import { CurrentUtility } from "./cubic/CurrentUtility";

/** Only the cubic can use these. */
const CUBIC_INPUTS: InputName[] = ["Utility", "UtilityCross", "Skewness", "ThirdMoments"];

/** Risk in money, after a first answer. A model with a utility keeps the paper's cubic. */
export function AllowForRisk({ reading }: { reading: Reading }) {
  const wasSolved = useSession(({ result }) => result !== null);
  const model = reading.model ?? reading.draft;
  if (model?.returns) return <Cubic model={model} reading={reading} />;
  if (model && !model.npv) return <Prose>This model has values for sets of projects only, and so no risk.</Prose>;

  // A half-typed range leaves no model for a moment, and the step must stay in view meanwhile.
  const isUnderWay = wasSolved || reading.inputs.some(({ name, state }) => name === "NPVLow" && state !== "missing");
  if (model || isUnderWay) {
    return (
      <Stack loose narrow>
        <Estimates reading={reading} />
        <Tolerance reading={reading} />
        <FurtherRisk reading={reading} />
      </Stack>
    );
  }
  return <Prose>First, CapBud needs your projects, what each brings, and a budget.</Prose>;
}

function Cubic({ model, reading }: { model: Model; reading: Reading }) {
  const reach = useMemo(() => outcomesWithinReach(model), [model]);
  const wantsCubic = reading.inputs.some(({ name, state }) => CUBIC_INPUTS.includes(name) && state !== "missing");
  return (
    <Columns>
      <Stack loose narrow>
        {!wantsCubic && (
          <Section title="Value the returns in money">
            <Prose>
              With a discount rate, your returns become NPVs, and risk is asked for and told in money. Or fit the
              paper's utility below.
            </Prose>
            <InputRows label="Discounting" names={["DiscountRate"]} reading={reading} />
          </Section>
        )}
        <AttitudeForm model={model} reach={reach} />
      </Stack>
      {model.utility.length > 0 && <CurrentUtility model={model} reach={reach} />}
    </Columns>
  );
}
