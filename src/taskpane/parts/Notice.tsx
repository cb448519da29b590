import { MessageBar, MessageBarBody, makeStyles } from "@fluentui/react-components";
import type { MessageBarIntent } from "@fluentui/react-components";
import type { ReactNode } from "react";

const useStyles = makeStyles({
  body: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: "6px", minWidth: 0 },
});

export function Notice({ intent, role, children }: { intent: MessageBarIntent; role?: "alert"; children: ReactNode }) {
  return (
    <MessageBar intent={intent} layout="multiline" role={role ?? "note"}>
      <MessageBarBody className={useStyles().body}>{children}</MessageBarBody>
    </MessageBar>
  );
}
