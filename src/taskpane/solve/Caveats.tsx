import { useMemo } from "react";
import type { Reading } from "../../workbook/read/reading";
import { countOf } from "../../workbook/phrases";
import { axiomWarnings } from "../../workbook/report/utilityWording";
import { Disclosure } from "../parts/Disclosure";
import { Lines } from "../parts/layout";
import { ProblemList } from "../parts/ProblemList";

/** What was reinterpreted or assumed in reading the inputs, and where the utility breaks an axiom. */
export function Caveats({ reading }: { reading: Reading }) {
  const { model, assumptions } = reading;
  const axioms = useMemo(() => (model ? axiomWarnings(model) : []), [model]);
  const warnings = [...axioms, ...reading.warnings];
  if (warnings.length === 0 && !(model && assumptions.length > 0)) return null;
  return (
    <div>
      {warnings.length > 0 && (
        <Disclosure title={countOf(warnings.length, "warning")} open>
          <ProblemList label="Warnings" problems={warnings} first={2} />
        </Disclosure>
      )}
      {model && assumptions.length > 0 && (
        <Disclosure title={countOf(assumptions.length, "assumption")}>
          <Lines label="Assumptions" items={assumptions} />
        </Disclosure>
      )}
    </div>
  );
}
