import { describeLoad } from "../../report/story/loads";
import type { Part, Section as StorySection } from "../../report/story/story";
import { capitalised } from "../../report/story/voice";
import { periodName } from "../../sheet/periods";
import { Histogram } from "../charts/Histogram";
import { LoadChart } from "../charts/LoadChart";
import { worthAxis } from "../charts/worthAxis";
import { Disclosure } from "../parts/Disclosure";
import { FigureTable } from "../parts/FigureTable";
import { Notice } from "../parts/Notice";
import { ProblemList } from "../parts/ProblemList";
import { Lead, Lines, Note, Prose, Section } from "../parts/layout";
import { NotUsedList } from "../reading/NotUsedList";
import { StoryTable } from "./StoryTable";
import { Timeline } from "./Timeline";

const INTENTS = { good: "success", warning: "warning", error: "error" } as const;

/** Folds that follow each other stand close, as one list. */
export function StorySections({ sections }: { sections: StorySection[] }) {
  const folds = ({ isFolded, isRoll }: StorySection) => Boolean(isFolded || isRoll);
  const runs: StorySection[][] = [];
  for (const [k, section] of sections.entries()) {
    if (k > 0 && folds(section) && folds(sections[k - 1])) runs[runs.length - 1].push(section);
    else runs.push([section]);
  }
  return runs.map((run) =>
    folds(run[0]) ? (
      <div key={run[0].title}>
        {run.map(({ title, parts, isFolded }) => (
          <Disclosure key={title} title={title} open={!isFolded}>
            <StoryParts parts={parts} />
          </Disclosure>
        ))}
      </div>
    ) : (
      <Section key={run[0].title} minor title={run[0].title}>
        <StoryParts parts={run[0].parts} />
      </Section>
    ),
  );
}

/** `isOutOfDate` takes the colour from a verdict that no longer holds. */
export function StoryParts({ parts, isOutOfDate = false }: { parts: Part[]; isOutOfDate?: boolean }) {
  return parts.map((part, k) => <StoryPart key={k} part={part} isOutOfDate={isOutOfDate} />);
}

function StoryPart({ part, isOutOfDate }: { part: Part; isOutOfDate: boolean }) {
  switch (part.kind) {
    case "text": {
      const { text, tone } = part;
      if (tone === undefined) return <Prose>{text}</Prose>;
      if (tone === "lead") return <Lead>{text}</Lead>;
      return tone === "note" ? (
        <Note>{text}</Note>
      ) : (
        <Notice intent={isOutOfDate ? "info" : INTENTS[tone]}>{text}</Notice>
      );
    }
    case "list":
      return <Lines label={part.label} items={part.items} />;
    case "problems":
      if (part.isAtCells) return <ProblemList label={part.label} problems={part.problems} />;
      return part.problems.map(({ message }) => (
        <Notice key={message} intent="warning">
          {message}
        </Notice>
      ));
    case "notUsed":
      return <NotUsedList notUsed={part.notUsed} />;
    case "table":
      return <StoryTable table={part} />;
    case "histogram":
      return (
        <Histogram
          description={`The chance of each range of ${part.name}. The main figures are above.`}
          xTitle={capitalised(`${part.name} of the portfolio`)}
          xFormat={worthAxis({ formats: { value: part.format } })}
          bars={part.bars}
        />
      );
    case "timeline":
      return <Timeline {...part} />;
    case "loads":
      return (
        <>
          <LoadChart description={part.description} loads={part.loads} />
          <Disclosure quiet title="The chart's figures">
            <FigureTable
              label={`The figures for ${part.label}`}
              header={["Period", "Planned"]}
              rows={part.loads.map((load) => [capitalised(periodName(load.label)), describeLoad(load)])}
            />
          </Disclosure>
        </>
      );
  }
}
