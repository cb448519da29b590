import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { formatNumber } from "../../sheet/numberFormats";
import { usePaging } from "./LongList";

const FIRST_ROWS = 30;

const useStyles = makeStyles({
  scroller: { overflowX: "auto" },
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    fontVariantNumeric: "tabular-nums",
    overflowWrap: "break-word",
    "& th, & td": { padding: "4px 0 4px 8px", textAlign: "right", verticalAlign: "top" },
    "& th:first-child": { paddingLeft: 0, textAlign: "left" },
    "& thead th": { fontWeight: tokens.fontWeightSemibold, verticalAlign: "bottom" },
    "& tbody th": { fontWeight: tokens.fontWeightRegular },
    "& tbody tr": { borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  },
});

interface Props {
  label: string;
  header?: string[];
  /** Each row starts with its label. Null is a figure that does not exist, or is not known. */
  rows: ReactNode[][];
}

export function FigureTable({ label, header, rows }: Props) {
  const styles = useStyles();
  const { shown, more } = usePaging(rows, FIRST_ROWS);
  return (
    <div
      className={styles.scroller}
      role="group"
      aria-label={label}
      tabIndex={header && header.length > 3 ? 0 : undefined}
    >
      <table aria-label={label} className={styles.table}>
        {header && (
          <thead>
            <tr>
              {header.map((title, k) => (
                <th key={k} scope="col">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
        )}
        <tbody>
          {shown.map(([title, ...cells], row) => (
            <tr key={row}>
              <th scope="row">{title}</th>
              {cells.map((cell, k) => (
                <td key={k}>{typeof cell === "number" ? formatNumber(cell, 4) : (cell ?? "–")}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </div>
  );
}
