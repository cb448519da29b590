import { Button, Subtitle1, makeStyles } from "@fluentui/react-components";
import { inputsHaveChanged } from "../../flow/state";
import { useSession } from "../paneContext";
import { Row } from "../parts/layout";
import { OpenButton } from "./OpenButton";
import { Opening } from "./Opening";
import type { Files } from "./useFiles";

const useStyles = makeStyles({
  bar: { display: "grid", gap: "8px", padding: "8px 12px 0" },
  title: { margin: 0 },
  name: { flexGrow: 1 },
});

export function FileBar({ files, name }: { files: Files; name: string }) {
  const styles = useStyles();
  const hasResults = useSession(
    (state) => !state.task && state.result?.unwritten.length === 0 && !inputsHaveChanged(state),
  );
  return (
    <div className={styles.bar}>
      <Row>
        <Subtitle1 as="h1" className={styles.title}>
          CapBud
        </Subtitle1>
        <span className={styles.name}>{name}</span>
        <Button size="small" appearance="subtle" onClick={files.forget}>
          Close and forget
        </Button>
        <Row>
          <OpenButton files={files} small />
          <Button size="small" appearance="primary" disabledFocusable={!hasResults} onClick={files.downloadResults}>
            Download results
          </Button>
        </Row>
      </Row>
      <Opening files={files} />
    </div>
  );
}
