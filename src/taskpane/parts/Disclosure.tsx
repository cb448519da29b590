import { makeStyles, tokens } from "@fluentui/react-components";
import { useEffect, useState } from "react";
import type { ReactNode } from "react";
import { Stack } from "./layout";

const useStyles = makeStyles({
  details: { "&[open]:not(:last-child)": { marginBottom: "12px" } },
  summary: { cursor: "pointer", padding: "4px 0", fontWeight: tokens.fontWeightSemibold },
  quiet: { cursor: "pointer", padding: "4px 0", fontSize: tokens.fontSizeBase200 },
});

interface Props {
  title: string;
  open?: boolean;
  /** For options that most people leave alone. */
  quiet?: boolean;
  children: ReactNode;
}

/** Folds detail away. The children are not rendered until it is opened. */
export function Disclosure({ title, open = false, quiet, children }: Props) {
  const styles = useStyles();
  const [isOpen, setOpen] = useState(open);
  // It opens when it comes to matter, but never shuts under the analyst's hands.
  useEffect(() => (open ? setOpen(true) : undefined), [open]);
  return (
    <details className={styles.details} open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className={styles[quiet ? "quiet" : "summary"]}>{title}</summary>
      {isOpen && <Stack>{children}</Stack>}
    </details>
  );
}
