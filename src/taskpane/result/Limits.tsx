import type { Portfolio } from "../../model/model";
import { availableIn, limitLines } from "../../report/story/limits";
import type { LimitLine } from "../../report/story/limits";
import { isOnLoad } from "../../report/story/loads";
import { capitalised } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { Bar } from "../charts/Bar";
import { LongList } from "../parts/LongList";
import { Note, Section } from "../parts/layout";

/** How many lines show at first: every budget, within these bounds. */
const FIRST = { least: 8, most: 13 };

/** Spend against each budget, with what is carried and kept back, and then the limits that no load chart shows. */
export function Limits({ voice, portfolio }: { voice: Voice; portfolio: Portfolio }) {
  const lines = limitLines(voice, portfolio).filter(({ status }) => !isOnLoad(status.source));
  if (lines.length === 0) return null;
  const first = Math.min(Math.max(lines.filter(({ status }) => status.isBudget).length, FIRST.least), FIRST.most);
  return (
    <Section
      minor
      title={lines.every(({ status }) => status.isBudget) ? "Spend against budgets" : "Budgets and limits"}
    >
      <LongList label="Budgets and limits" items={lines} first={first} render={(line) => <Limit {...line} />} />
    </Section>
  );
}

function Limit({ label, standing, details, status }: LimitLine) {
  const { source, spend, contingency } = status;
  const available = availableIn(status);
  const isCap = source.direction === undefined && available > 0;
  return (
    <>
      <Bar
        label={label}
        value={standing}
        share={isCap ? spend / available : null}
        extraShare={(contingency ?? 0) / available}
      />
      {details.length > 0 && <Note>{capitalised(details.join("; "))}</Note>}
    </>
  );
}
