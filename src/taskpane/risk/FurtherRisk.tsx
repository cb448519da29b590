import type { InputName } from "../../reading/inputs/inputs";
import type { Reading } from "../../reading/reading";
import { usePane } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Disclosure } from "../parts/Disclosure";
import { Row, Section } from "../parts/layout";
import { InputRows } from "../reading/InputRows";

const CONCERNS: Record<string, InputName[]> = {
  "Projects do well or badly together": ["Correlation", "GroupCorrelation"],
  "The worst outcomes need a floor": ["DownsideFloor", "DownsideShare"],
  "Costs may overrun": ["CostSpread", "BudgetConfidence", "CostCorrelation"],
};

export function FurtherRisk({ reading }: { reading: Reading }) {
  const { session } = usePane();
  const isInUse = (names: InputName[]) =>
    reading.inputs.some(({ name, state }) => names.includes(name) && state !== "missing");
  // What is minimised can have no floor, so one is offered only to be taken away.
  const concerns = Object.entries(CONCERNS).filter(
    ([, names]) => !names.includes("DownsideFloor") || !isInUse(["Minimise"]) || isInUse(names),
  );
  return (
    <Section title="Say more, if you know it">
      <div>
        {concerns.map(([concern, names]) => (
          <Disclosure key={concern} title={concern + (isInUse(names) ? " (in use)" : "")}>
            <InputRows label={concern} names={names} reading={reading} />
          </Disclosure>
        ))}
      </div>
      <Row>
        <ActionButton disabled={!reading.model} onClick={() => session.solve()}>
          Solve again
        </ActionButton>
      </Row>
    </Section>
  );
}
