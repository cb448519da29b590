import type { Model, Portfolio } from "../../model/model";
import { describeLoad, describeTightest, measureLoads } from "../../report/story/loads";
import { capitalised } from "../../report/story/voice";
import { periodName } from "../../sheet/periods";
import { LoadChart } from "../charts/LoadChart";
import { Disclosure } from "../parts/Disclosure";
import { FigureTable } from "../parts/FigureTable";
import { Note, Section, Stack } from "../parts/layout";

/** Each measure's load against its limits, period by period. */
export function Loads({ model, portfolio }: { model: Model; portfolio: Portfolio }) {
  return measureLoads(model, portfolio).map(({ label, periods }, k) => {
    const title = `${capitalised(label)} in each period`;
    const tightest = describeTightest(periods);
    return (
      <Section key={k} minor title={title}>
        <Stack tight>
          <LoadChart description={`${title}. ${tightest}`} loads={periods} />
          <Note>{tightest}</Note>
          <Disclosure quiet title="The chart's figures">
            <FigureTable
              label={`The figures for ${label}`}
              header={["Period", "Planned"]}
              rows={periods.map((load) => [capitalised(periodName(load.label)), describeLoad(load)])}
            />
          </Disclosure>
        </Stack>
      </Section>
    );
  });
}
