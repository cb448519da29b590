import { useMemo } from "react";
import { countOf } from "../../sheet/phrases";
import type { Reading } from "../../reading/reading";
import { axiomWarnings } from "../../report/sheets/utilityWording";
import { Disclosure } from "../parts/Disclosure";
import { Lines } from "../parts/layout";
import { ProblemList } from "../parts/ProblemList";
import { READING_ID } from "../reading/Landing";
import { ReadingView, readingTitle } from "../reading/ReadingView";
import { wasFound } from "../reading/standing";

/** What may have been misread, and where the utility breaks an axiom. */
export function Warnings({ reading }: { reading: Reading }) {
  const { model } = reading;
  const axioms = useMemo(() => (model ? axiomWarnings(model) : []), [model]);
  const warnings = [...axioms, ...reading.warnings];
  if (warnings.length === 0) return null;
  return (
    <Disclosure title={countOf(warnings.length, "warning")} open>
      <ProblemList label="Warnings" problems={warnings} first={2} />
    </Disclosure>
  );
}

export { READING_ID };

/** How the workbook was read, and the defaults that applied. A reading that was found is in view. */
export function Assumed({ reading }: { reading: Reading }) {
  const { model, assumptions, inputs, solver } = reading;
  const isAnyRead = Boolean(solver ?? reading.table) || inputs.some(({ state }) => state !== "missing");
  return (
    <>
      {(isAnyRead || reading.origin === "solver") && (
        <Disclosure id={READING_ID} title={readingTitle(reading)} open={wasFound(reading)}>
          <ReadingView reading={reading} />
        </Disclosure>
      )}
      {model && assumptions.length > 0 && (
        <Disclosure title={`What was assumed (${assumptions.length})`}>
          <Lines label="Assumptions" items={assumptions} />
        </Disclosure>
      )}
    </>
  );
}
