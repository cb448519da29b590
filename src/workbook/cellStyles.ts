/** Colours are `#RRGGBB`. */
export interface CellStyle {
  bold?: boolean;
  italic?: boolean;
  size?: number;
  color?: string;
  fill?: string;
  align?: "left" | "center" | "right";
  wrap?: boolean;
}

const styles = {
  title: { bold: true, size: 16, color: "#17365D" },
  heading: { bold: true, size: 12, color: "#17365D" },
  labelHeader: { bold: true, color: "#FFFFFF", fill: "#17365D", align: "left", wrap: true },
  numberHeader: { bold: true, color: "#FFFFFF", fill: "#17365D", align: "right", wrap: true },
  body: {},
  total: { bold: true },
  note: { italic: true, color: "#595959" },
  input: { color: "#1F3FA0", fill: "#FFF8DC" },
  highlight: { bold: true, fill: "#DDEBF7" },
  good: { bold: true, color: "#0B5A2A", fill: "#E2F3E6" },
  warning: { color: "#7A4100", fill: "#FFF0D6" },
} satisfies Record<string, CellStyle>;

export type CellStyleName = keyof typeof styles;
export const CELL_STYLES: Record<CellStyleName, CellStyle> = styles;
