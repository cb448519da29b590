import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { useMemo } from "react";
import { chosenProjects } from "../../model/model";
import type { Portfolio } from "../../model/model";
import { countOf } from "../../sheet/phrases";
import { formatNumber } from "../../sheet/numberFormats";
import { projectFigures, showsCost } from "../../report/story/decision";
import { hasSchedule, withoutStart } from "../../report/story/schedule";
import { capitalised, hasRisk, worthName } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { Disclosure } from "../parts/Disclosure";
import { Note, Prose, Unseen } from "../parts/layout";
import { LongList } from "../parts/LongList";
import { Timeline } from "./Timeline";

/** In characters: room for the longest word of a heading. */
const NARROWEST = 8;
/** A longer word of the user's own header is broken. */
const LONGEST_WORD = 12;

const useStyles = makeStyles({
  line: { display: "flex", alignItems: "baseline", columnGap: "8px" },
  headings: { alignItems: "end", paddingBottom: "2px", color: tokens.colorNeutralForeground2 },
  name: { flex: 1, minWidth: 0 },
  figure: {
    flexShrink: 0,
    textAlign: "right",
    overflowWrap: "anywhere",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    fontVariantNumeric: "tabular-nums",
  },
});

interface Props {
  voice: Voice;
  portfolio: Portfolio;
}

/** What to fund, what to leave out, and when each starts. */
export function ProjectLists({ voice, portfolio }: Props) {
  const { model } = voice;
  const funded = chosenProjects(portfolio);
  const reasons = useMemo(() => withoutStart(model), [model]);
  const leftOut = [...portfolio.keys()]
    .filter((i) => !portfolio[i])
    .sort((i, j) => Number(reasons.has(j)) - Number(reasons.has(i)));
  const barred = reasons.size > 0 ? `, of which ${formatNumber(reasons.size)} cannot start` : "";
  const columns = useMemo(() => columnsOf(voice, portfolio), [voice, portfolio]);
  const shared = { names: model.projects, columns, reasons };
  return (
    <div>
      <Disclosure title={`Fund ${formatNumber(funded.length)} of ${countOf(portfolio.length, "project")}`} open>
        {funded.length === 0 ? (
          <Prose>This portfolio funds nothing.</Prose>
        ) : (
          <Projects {...shared} label="Projects to fund" projects={funded} />
        )}
      </Disclosure>
      {leftOut.length > 0 && (
        <Disclosure title={`Leave out ${formatNumber(leftOut.length)}${barred}`}>
          <Projects {...shared} label="Projects left out" projects={leftOut} />
        </Disclosure>
      )}
      {hasSchedule(model) && funded.length > 0 && (
        <Disclosure title="What starts when" open>
          <Timeline model={model} portfolio={portfolio} />
        </Disclosure>
      )}
    </div>
  );
}

interface Column {
  heading: string;
  /** One for each project of the model. */
  texts: string[];
  style: { width: string };
}

/** None where projects have no NPV of their own, as under the paper's utility. */
function columnsOf({ model, cost, worth }: Voice, portfolio: Portfolio): Column[] {
  const figures = model.projects.map((_, i) => projectFigures(model, portfolio, i));
  const column = (heading: string, texts: string[]) => {
    const words = heading.split(" ").map((word) => word.slice(0, LONGEST_WORD));
    const width = [...texts, ...words].reduce((widest, { length }) => Math.max(widest, length), NARROWEST);
    return { heading: capitalised(heading), texts, style: { width: `${width}ch` } };
  };
  if (figures[0].worth === null) return [];
  const name = model.objectiveCell ? "adds" : `${hasRisk(model) ? "expected " : ""}${worthName(model)}`;
  const worths = column(
    name,
    figures.map((one) => worth(one.worth!)),
  );
  if (!showsCost(model)) return [worths];
  const costs = figures.map((one) => cost(one.cost!));
  return [column("cost", costs), worths];
}

interface ListProps {
  label: string;
  projects: number[];
  names: string[];
  columns: Column[];
  /** Why a project could not be chosen. */
  reasons: Map<number, string>;
}

function Projects({ label, projects, names, columns, reasons }: ListProps) {
  const styles = useStyles();
  const line = (i: number) => (
    <>
      <div className={styles.line}>
        <div className={styles.name}>{names[i]}</div>
        {columns.map(({ heading, texts, style }) => (
          <div key={heading} className={styles.figure} style={style}>
            <Unseen>{heading} </Unseen>
            {texts[i]}
          </div>
        ))}
      </div>
      {reasons.has(i) && <Note>{reasons.get(i)}</Note>}
    </>
  );
  return (
    <div>
      <div aria-hidden className={mergeClasses(styles.line, styles.headings)}>
        <div className={styles.name} />
        {columns.map(({ heading, style }) => (
          <div key={heading} className={styles.figure} style={style}>
            {heading}
          </div>
        ))}
      </div>
      <LongList label={label} items={projects} first={12} render={line} />
    </div>
  );
}
