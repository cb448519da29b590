import { makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import { useRef, useState } from "react";
import type { ReactNode } from "react";
import type { Part } from "../../reading/questions/parts";
import { Stack } from "../parts/layout";

const useStyles = makeStyles({
  line: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) fit-content(48%)", alignItems: "center", gap: "8px" },
  label: { display: "-webkit-box", WebkitBoxOrient: "vertical", WebkitLineClamp: 3, overflow: "hidden" },
  glimpse: {
    ...typographyStyles.caption1,
    color: tokens.colorNeutralForeground3,
    overflow: "hidden",
    textOverflow: "ellipsis",
    whiteSpace: "nowrap",
  },
  // A plain button, since a table has thousands of them.
  role: {
    ...typographyStyles.caption1,
    display: "flex",
    alignItems: "center",
    gap: "6px",
    minHeight: "24px",
    padding: "2px 8px",
    textAlign: "left",
    overflowWrap: "normal",
    cursor: "pointer",
    // Clear of the button that stays at the foot of the pane.
    scrollMarginBottom: "56px",
    color: tokens.colorNeutralForeground1,
    border: `1px solid ${tokens.colorTransparentStroke}`,
    borderRadius: tokens.borderRadiusXLarge,
    "::after": {
      content: '""',
      flex: "none",
      width: "4px",
      height: "4px",
      borderRight: "1px solid currentColor",
      borderBottom: "1px solid currentColor",
      transform: "translateY(-1px) rotate(45deg)",
    },
    "&[aria-expanded=true]::after": { transform: "translateY(1px) rotate(225deg)" },
  },
  read: { backgroundColor: tokens.colorBrandBackground2Hover },
  asked: { backgroundColor: tokens.colorStatusWarningBackground2 },
  "not used": { backgroundColor: tokens.colorNeutralBackground5 },
  editor: { margin: "6px 0 4px", paddingLeft: "8px", borderLeft: `2px solid ${tokens.colorBrandStroke1}` },
});

interface Props extends Pick<Part, "label" | "role" | "state"> {
  glimpse: ReactNode;
  /** The ways to change the role. `close` folds them away, and gives the keyboard back to the role. */
  children: (close: () => void) => ReactNode;
}

/** Something on the sheet, beside its role. The role is a button that unfolds the ways to change it. */
export function RoleLine({ label, role, state, glimpse, children }: Props) {
  const styles = useStyles();
  const button = useRef<HTMLButtonElement>(null);
  const [isOpen, setOpen] = useState(false);
  const close = () => {
    setOpen(false);
    button.current?.focus();
  };
  return (
    <div onKeyDown={({ key }) => key === "Escape" && isOpen && close()}>
      <div className={styles.line}>
        <div>
          <div className={isOpen ? undefined : styles.label}>{label}</div>
          {typeof glimpse === "string" ? <div className={styles.glimpse}>{glimpse}</div> : glimpse}
        </div>
        <button
          ref={button}
          type="button"
          className={mergeClasses(styles.role, styles[state])}
          aria-label={`${label}: ${role}`}
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          {role}
        </button>
      </div>
      {isOpen && (
        <div className={styles.editor}>
          <Stack>{children(close)}</Stack>
        </div>
      )}
    </div>
  );
}
