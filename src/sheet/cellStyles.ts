/** Colours are `#RRGGBB`. */
export interface CellStyle {
  bold?: boolean;
  italic?: boolean;
  size?: number;
  color?: string;
  fill?: string;
  /** `left` comes with one step of indent, which keeps a label clear of a figure before it. */
  align?: "left" | "center" | "right";
  wrap?: boolean;
  /** The colour of a thin line under every row. */
  ruled?: string;
}

const RULE = "#D9D9D9";

const styles = {
  title: { bold: true, size: 16, color: "#17365D" },
  heading: { bold: true, size: 12, color: "#17365D" },
  lead: { bold: true, size: 13 },
  /** A header that runs on into the blank cells beside it. */
  band: { bold: true, color: "#FFFFFF", fill: "#17365D", align: "left" },
  labelHeader: { bold: true, color: "#FFFFFF", fill: "#17365D", align: "left", wrap: true },
  numberHeader: { bold: true, color: "#FFFFFF", fill: "#17365D", align: "right", wrap: true },
  body: {},
  label: { align: "left", ruled: RULE },
  figure: { align: "right", ruled: RULE },
  list: { align: "left", wrap: true, ruled: RULE },
  markedLabel: { bold: true, fill: "#DDEBF7", align: "left", ruled: RULE },
  markedFigure: { bold: true, fill: "#DDEBF7", align: "right", ruled: RULE },
  lateFigure: { bold: true, fill: "#FCE4C4", align: "right", ruled: RULE },
  totalLabel: { bold: true, fill: "#F2F2F2", align: "left", ruled: RULE },
  totalFigure: { bold: true, fill: "#F2F2F2", align: "right", ruled: RULE },
  note: { italic: true, color: "#595959" },
  input: { color: "#1F3FA0", fill: "#FFF8DC", ruled: RULE },
  inputLabel: { color: "#1F3FA0", fill: "#FFF8DC", align: "left", ruled: RULE },
  good: { bold: true, color: "#0B5A2A", fill: "#E2F3E6" },
  warning: { color: "#7A4100", fill: "#FFF0D6" },
  alarm: { bold: true, color: "#C00000" },
} satisfies Record<string, CellStyle>;

export type CellStyleName = keyof typeof styles;
export const CELL_STYLES: Record<CellStyleName, CellStyle> = styles;

/** For a chart's series, in order. */
export const SERIES_COLOURS = ["#1F5FA8", "#E07B00", "#2E8B57", "#8E44AD", "#7F7F7F", "#C0392B"];
/** A series of more points than this is drawn without markers. */
export const MOST_MARKERS = 40;

/** The height of a line of ordinary text. */
export const LINE_POINTS = 15;
/** The size of ordinary text, in points. */
export const TEXT_SIZE = 11;

export function linePoints({ size = TEXT_SIZE }: CellStyle): number {
  return Math.ceil((LINE_POINTS * size) / TEXT_SIZE);
}
