import type { ShownFormula, SolverView } from "../../reading/solverModel/solverReading";
import { Note } from "../parts/layout";
import { LongList } from "../parts/LongList";
import { CellLink } from "../parts/ProblemList";

type Part = Omit<ShownFormula, "formula"> & { formula?: string; remark?: string };

/** The model that Excel's Solver saved, in the sheet's own labels, with the cells behind each part. */
export function SolverModelView({ view: { objective, decisions, constraints } }: { view: SolverView }) {
  const parts: Part[] = [
    objective,
    { ...decisions, words: `By choosing among ${decisions.words}` },
    ...constraints.map((constraint) => ({
      ...constraint,
      remark: constraint.takenAs === "always met" ? "always met" : `taken as a ${constraint.takenAs}`,
    })),
  ];
  return (
    <LongList
      label="The Solver model as read"
      items={parts}
      render={({ words, address, formula, remark }) => (
        <>
          <div>{words}</div>
          <Note>
            <CellLink address={address} />
            {remark && `, ${remark}`}
          </Note>
          {formula && <Note>{formula}</Note>}
        </>
      )}
    />
  );
}
