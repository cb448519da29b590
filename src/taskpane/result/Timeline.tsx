import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { chosenProjects, outlaysOf } from "../../model/model";
import type { Model, Portfolio } from "../../model/model";
import { startOf } from "../../model/starts";
import { startLabel } from "../../report/story/voice";
import { Bar } from "../charts/Bar";
import { COLOURS } from "../charts/Plot";
import { LongList } from "../parts/LongList";
import { Note } from "../parts/layout";

/** With more periods than this, only some are labelled. */
const MOST_LABELS = 6;

const useStyles = makeStyles({
  periods: { display: "grid", gridAutoFlow: "column", gridAutoColumns: "minmax(0, 1fr)", gap: "2px" },
  label: { fontSize: tokens.fontSizeBase200, color: tokens.colorNeutralForeground2, whiteSpace: "nowrap" },
  cell: { height: "8px", margin: "3px 0", borderRadius: "2px", backgroundColor: tokens.colorNeutralBackground5 },
  onTime: { backgroundColor: COLOURS.main },
  delayed: { backgroundColor: COLOURS.second },
});

/** What starts when: a strip of periods for each funded project, filled where it spends. */
export function Timeline({ model, portfolio }: { model: Model; portfolio: Portfolio }) {
  const styles = useStyles();
  const outlays = outlaysOf(model);
  const every = Math.ceil(outlays.length / MOST_LABELS);
  const row = (i: number) => {
    const delay = portfolio[i] - 1;
    const isActive = (t: number) =>
      t === startOf(model, portfolio, i) || (t > delay && outlays[t - delay].use[i] !== 0);
    const start = startLabel(model, portfolio, i) + (delay > 0 ? `, delayed by ${delay}` : "");
    return (
      <>
        <Bar label={model.projects[i]} value={start} share={null} />
        <div aria-hidden className={styles.periods}>
          {outlays.map((_, t) => (
            <div
              key={t}
              className={mergeClasses(styles.cell, isActive(t) && (delay > 0 ? styles.delayed : styles.onTime))}
            />
          ))}
        </div>
      </>
    );
  };
  return (
    <>
      <div aria-hidden className={styles.periods}>
        {outlays.map(({ label }, t) => (
          <span key={t} className={styles.label}>
            {t % every === 0 && label.slice(0, 8)}
          </span>
        ))}
      </div>
      <LongList
        label="What starts when"
        items={chosenProjects(portfolio).sort((i, j) => portfolio[i] - portfolio[j])}
        first={20}
        render={row}
      />
      <Note>Each strip is filled in the periods in which the project spends.</Note>
    </>
  );
}
