import { useMemo } from "react";
import type { Reading } from "../../reading/reading";
import { axiomWarnings } from "../../report/sheets/utilityWording";
import { countOf } from "../../sheet/phrases";
import { Disclosure } from "../parts/Disclosure";
import { ProblemList } from "../parts/ProblemList";
import { Lines } from "../parts/layout";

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

/** The defaults that applied. */
export function Assumptions({ reading: { model, assumptions } }: { reading: Reading }) {
  if (!model || assumptions.length === 0) return null;
  return (
    <Disclosure title={`What was assumed (${assumptions.length})`}>
      <Lines label="Assumptions" items={assumptions} />
    </Disclosure>
  );
}
