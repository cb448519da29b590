import { makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import { useId } from "react";
import type { ReactNode } from "react";

const useStyles = makeStyles({
  stack: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", alignContent: "start", gap: "8px" },
  tight: { gap: "4px" },
  loose: { gap: "20px" },
  narrow: { maxWidth: "560px" },
  row: { display: "flex", flexWrap: "wrap", alignItems: "center", gap: "8px" },
  columns: {
    display: "grid",
    gridTemplateColumns: "repeat(auto-fit, minmax(min(100%, 400px), 1fr))",
    alignItems: "start",
    gap: "12px 40px",
    "& > :empty": { display: "none" },
  },
  heading: { ...typographyStyles.subtitle2, margin: 0 },
  subheading: { ...typographyStyles.body1Strong, margin: 0 },
  unseen: { position: "absolute", width: "1px", overflow: "hidden", clipPath: "inset(50%)", whiteSpace: "nowrap" },
  prose: { margin: 0 },
  lead: { ...typographyStyles.subtitle2, margin: 0 },
  complaint: { ...typographyStyles.caption1, margin: 0, color: tokens.colorPaletteRedForeground1 },
  card: { padding: "10px", border: `1px solid ${tokens.colorNeutralStroke2}`, borderRadius: tokens.borderRadiusLarge },
  note: { ...typographyStyles.caption1, margin: 0, color: tokens.colorNeutralForeground2 },
  list: { listStyleType: "none", margin: 0, padding: 0 },
  item: { padding: "5px 0", borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
});

interface Children {
  children: ReactNode;
}

/** `loose` separates whole sections; `narrow` keeps forms and prose readable in a wide window. */
export function Stack({ children, tight, loose, narrow }: Children & { tight?: true; loose?: true; narrow?: true }) {
  const styles = useStyles();
  const className = mergeClasses(styles.stack, tight && styles.tight, loose && styles.loose, narrow && styles.narrow);
  return <div className={className}>{children}</div>;
}

export function Row({ children }: Children) {
  return <div className={useStyles().row}>{children}</div>;
}

/** One column in the pane, two in a wide window. */
export function Columns({ children }: Children) {
  return <div className={useStyles().columns}>{children}</div>;
}

interface SectionProps extends Children {
  title: string;
  minor?: boolean;
  /** The title is for screen readers only. */
  unseen?: boolean;
}

export function Section({ title, minor, unseen, children }: SectionProps) {
  const styles = useStyles();
  const id = useId();
  const Heading = minor ? "h3" : "h2";
  return (
    <div role="group" aria-labelledby={id} className={styles.stack}>
      <Heading id={id} className={unseen ? styles.unseen : minor ? styles.subheading : styles.heading}>
        {title}
      </Heading>
      {children}
    </div>
  );
}

export function Prose({ children }: Children) {
  return <p className={useStyles().prose}>{children}</p>;
}

/** The one sentence that matters most. */
export function Lead({ children }: Children) {
  return <p className={useStyles().lead}>{children}</p>;
}

/** What is wrong with something that was typed. */
export function Complaint({ children }: Children) {
  return (
    <p role="alert" className={useStyles().complaint}>
      {children}
    </p>
  );
}

/** Words for screen readers only. */
export function Unseen({ children }: Children) {
  return <span className={useStyles().unseen}>{children}</span>;
}

export function Card({ children }: Children) {
  return <div className={useStyles().card}>{children}</div>;
}

export function Note({ children }: Children) {
  return <p className={useStyles().note}>{children}</p>;
}

/** `keys` keep each item's own state with it where items come and go. */
export function Lines({ label, items, keys }: { label: string; items: ReactNode[]; keys?: string[] }) {
  const styles = useStyles();
  return (
    <ul aria-label={label} className={styles.list}>
      {items.map((item, k) => (
        <li key={keys?.[k] ?? k} className={styles.item}>
          {item}
        </li>
      ))}
    </ul>
  );
}
