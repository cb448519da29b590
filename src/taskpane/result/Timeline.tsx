import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { Timeline as TimelineData } from "../../report/story/story";
import { capitalised } from "../../report/story/voice";
import { periodName } from "../../sheet/periods";
import { countOf } from "../../sheet/phrases";
import { groupBy } from "../../sheet/sequence";
import { COLOURS } from "../charts/Plot";
import { Disclosure } from "../parts/Disclosure";
import { LongList } from "../parts/LongList";
import { Note } from "../parts/layout";

/** The periods' labels have room for this many characters across the pane. Past it, only some are labelled. */
const LABEL_ROOM = 40;
const LONGEST_LABEL = 11;
/** A longer schedule is folded by the period of the start. */
const LONGEST_LIST = 20;

const useStyles = makeStyles({
  periods: { display: "grid", gridAutoFlow: "column", gridAutoColumns: "minmax(0, 1fr)", gap: "2px" },
  labels: { position: "sticky", top: 0, backgroundColor: tokens.colorNeutralBackground1, overflow: "hidden" },
  label: { fontSize: tokens.fontSizeBase200, color: tokens.colorNeutralForeground2, whiteSpace: "nowrap" },
  cell: { height: "8px", margin: "3px 0", borderRadius: "2px", backgroundColor: tokens.colorNeutralBackground5 },
  onTime: { backgroundColor: COLOURS.main },
  delayed: { backgroundColor: COLOURS.second },
});

/** What starts when: a strip of periods for each funded project, filled from its start to its end. */
export function Timeline({ periods, runs }: TimelineData) {
  if (runs.length <= LONGEST_LIST) return <Strips label="What starts when" periods={periods} runs={runs} />;
  return (
    <div>
      {[...groupBy(runs, ({ start }) => start)].map(([start, starting]) => {
        const period = periodName(periods[start]);
        const delayed = starting.filter(({ isDelayed }) => isDelayed).length;
        const count = countOf(starting.length, "project") + (delayed > 0 ? `, ${delayed} delayed` : "");
        return (
          <Disclosure key={start} quiet title={`${capitalised(period)}: ${count}`}>
            <Strips label={`What starts in ${period}`} periods={periods} runs={starting} />
          </Disclosure>
        );
      })}
    </div>
  );
}

function Strips({ label, periods, runs }: { label: string } & Omit<TimelineData, "kind">) {
  const styles = useStyles();
  const longest = Math.min(Math.max(...periods.map(({ length }) => length)), LONGEST_LABEL);
  const every = Math.ceil((periods.length * (longest + 1)) / LABEL_ROOM);
  const strip = ({ name, start, end, isDelayed, words }: TimelineData["runs"][number]) => {
    const fill = isDelayed ? styles.delayed : styles.onTime;
    return (
      <>
        <div>{name}</div>
        <div aria-hidden className={styles.periods}>
          {periods.map((_, t) => (
            <div key={t} className={mergeClasses(styles.cell, start <= t && t <= end && fill)} />
          ))}
        </div>
        <Note>{words}</Note>
      </>
    );
  };
  return (
    <div>
      <div aria-hidden className={mergeClasses(styles.periods, styles.labels)}>
        {periods.map((period, t) => (
          <span key={t} className={styles.label}>
            {t % every === 0 && period.slice(0, LONGEST_LABEL)}
          </span>
        ))}
      </div>
      <LongList label={label} items={runs} first={LONGEST_LIST} render={strip} />
    </div>
  );
}
