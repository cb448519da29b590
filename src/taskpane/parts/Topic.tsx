import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import { useEffect, useState } from "react";
import type { ReactNode } from "react";
import { idOf } from "../places";
import type { TopicName } from "../places";
import { Guard } from "./Guard";
import { Stack } from "./layout";

const useStyles = makeStyles({
  topic: { ":not(:first-child)": { borderTop: `1px solid ${tokens.colorNeutralStroke1}` } },
  // It stays in view, so that a long topic can be shut from anywhere in it.
  summary: {
    cursor: "pointer",
    padding: "10px 0",
    position: "sticky",
    top: 0,
    zIndex: 1,
    backgroundColor: tokens.colorNeutralBackground1,
  },
  title: { ...typographyStyles.subtitle2, display: "inline" },
  about: { ...typographyStyles.caption1, display: "block", color: tokens.colorNeutralForeground2 },
  body: { paddingBottom: "16px", isolation: "isolate", "& *": { scrollMarginTop: "64px" } },
});

interface Props {
  name: TopicName;
  /** Where it differs from the name. */
  title?: string;
  about: string;
  open?: boolean;
  children: ReactNode;
}

/** One part of a step. It is first drawn when it is opened, and keeps what was typed when it is shut again. */
export function Topic({ name, title = name, about, open = false, children }: Props) {
  const styles = useStyles();
  const [isOpen, setOpen] = useState(open);
  const [wasOpened, setOpened] = useState(open);
  if (isOpen && !wasOpened) setOpened(true);
  useEffect(() => (open ? setOpen(true) : undefined), [open]);
  return (
    <details
      id={idOf(name)}
      className={styles.topic}
      open={isOpen}
      onToggle={(event) => setOpen(event.currentTarget.open)}
    >
      <summary className={styles.summary}>
        <h2 className={styles.title}>{title}</h2>
        <span className={styles.about}>{about}</span>
      </summary>
      <div className={styles.body}>
        <Guard>{wasOpened && <Stack>{children}</Stack>}</Guard>
      </div>
    </details>
  );
}
