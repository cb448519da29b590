import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { rowCountOf, textOf } from "../../report/story/story";
import type { Table, TableColumn } from "../../report/story/story";
import { sequence, sumOf } from "../../sheet/sequence";
import { Bar } from "../charts/Bar";
import { FigureTable } from "../parts/FigureTable";
import { LongList } from "../parts/LongList";
import { Note, Unseen } from "../parts/layout";

/** In characters. A longer word of the user's own header is broken. */
const [NARROWEST, LONGEST_WORD] = [7, 12];
/** In characters. A name that would take more than two lines beside its figures has a line of its own. */
const LINE_WIDTH = 40;
const FIRST_ROWS = 12;

const useStyles = makeStyles({
  line: { display: "flex", alignItems: "baseline", columnGap: "8px", flexWrap: "wrap", justifyContent: "end" },
  headings: { alignItems: "end", paddingBottom: "2px", color: tokens.colorNeutralForeground2 },
  foot: {
    padding: "5px 0",
    borderTop: `1px solid ${tokens.colorNeutralStroke1}`,
    fontWeight: tokens.fontWeightSemibold,
  },
  name: { flex: 1, minWidth: 0 },
  longName: { flexBasis: "100%" },
  figure: {
    flexShrink: 0,
    textAlign: "right",
    overflowWrap: "anywhere",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    fontVariantNumeric: "tabular-nums",
  },
});

/** A pane has room for a name and two figures on a line. What else a row says goes under them. */
export function StoryTable({ table }: { table: Table }) {
  const styles = useStyles();
  const { label, columns, bars, footRows = 0 } = table;
  const rows = sequence(rowCountOf(table));
  const withRole = (...roles: TableColumn["role"][]) => columns.filter(({ role }) => roles.includes(role));
  if (withRole("name", "figure").length === columns.length && !bars && footRows === 0) {
    const header = columns.some(({ header }) => header) ? columns.map(({ header }) => header) : undefined;
    const texts = rows.map((row) => columns.map(({ cells }) => textOf(cells[row])));
    return <FigureTable label={label} header={header} rows={texts} />;
  }

  const figures = withRole("figure").map(({ header, cells }) => {
    const words = header.split(" ").map((word) => word.slice(0, LONGEST_WORD));
    const width = [...cells.map(textOf), ...words].reduce((widest, { length }) => Math.max(widest, length), NARROWEST);
    return { header, cells, width, style: { width: `${width}ch` } };
  });
  const room = 2 * (LINE_WIDTH - sumOf(figures.map(({ width }) => width)));
  const line = (row: number) => {
    const name = textOf(withRole("name")[0].cells[row]);
    const asides = withRole("ref", "aside").flatMap(({ header, cells }) =>
      cells[row] === null ? [] : `${header}: ${textOf(cells[row])}`,
    );
    const notes = [asides.join(" · "), ...withRole("prose").map(({ cells }) => textOf(cells[row]))];
    return (
      <>
        <div className={styles.line}>
          <div className={mergeClasses(styles.name, name.length > room && styles.longName)}>{name}</div>
          {figures.map(({ header, cells, style }) => (
            <div key={header} className={styles.figure} style={style}>
              <Unseen>{header} </Unseen>
              {textOf(cells[row])}
            </div>
          ))}
        </div>
        {bars?.[row] && <Bar label={null} value={null} {...bars[row]} />}
        {notes.map((note, k) => note && <Note key={k}>{note}</Note>)}
      </>
    );
  };
  const body = rows.length - footRows;
  return (
    <div>
      <div aria-hidden className={mergeClasses(styles.line, styles.headings)}>
        <div className={styles.name} />
        {figures.map(({ header, style }) => (
          <div key={header} className={styles.figure} style={style}>
            {header}
          </div>
        ))}
      </div>
      <LongList label={label} items={rows.slice(0, body)} first={FIRST_ROWS} render={line} />
      {rows.slice(body).map((row) => (
        <div key={row} className={styles.foot}>
          {line(row)}
        </div>
      ))}
    </div>
  );
}
