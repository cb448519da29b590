import { makeStyles, tokens } from "@fluentui/react-components";
import { useState } from "react";
import type { ReactNode } from "react";
import { Stack } from "./layout";

const useStyles = makeStyles({
  summary: { cursor: "pointer", padding: "4px 0", fontWeight: tokens.fontWeightSemibold },
});

/** Folds detail away. The children are not rendered until it is opened. */
export function Disclosure({ title, open = false, children }: { title: string; open?: boolean; children: ReactNode }) {
  const [isOpen, setOpen] = useState(open);
  return (
    <details open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className={useStyles().summary}>{title}</summary>
      {isOpen && <Stack>{children}</Stack>}
    </details>
  );
}
