import { Select, makeStyles, tokens } from "@fluentui/react-components";
import { useId } from "react";
import { undoLast } from "../flow/approve";
import { hasAnswers } from "../flow/planRecord";
import { WITHOUT_NAMES } from "../flow/readPlan";
import { listOf } from "../sheet/phrases";
import { useIsBusy, usePane, useSession } from "./paneContext";
import { ActionButton } from "./parts/ActionButton";
import { Note, Row, Stack } from "./parts/layout";

const useStyles = makeStyles({
  bar: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: "4px", padding: "6px 12px 0", maxWidth: "560px" },
  line: { display: "flex", alignItems: "center", gap: "8px", whiteSpace: "nowrap" },
  label: { fontSize: tokens.fontSizeBase200, color: tokens.colorNeutralForeground2 },
  picker: { flex: 1, minWidth: 0, "& select": { width: "100%", textOverflow: "ellipsis" } },
  undone: { flex: 1, minWidth: 0, whiteSpace: "normal" },
});

/** Which plan the pane shows, in view from every tab, and the way back from what was written for it. */
export function PlanBar() {
  const [styles, id] = [useStyles(), useId()];
  const { session } = usePane();
  const isBusy = useIsBusy();
  const sheet = useSession(({ plan }) => plan?.sheet);
  const sheets = useSession((state) => state.sheets);
  const isAnswered = useSession(({ choices }) => hasAnswers(choices));
  const step = useSession(({ undoSteps }) => undoSteps.at(-1));
  if (sheet === undefined) return null;
  return (
    <div className={styles.bar}>
      <div className={styles.line}>
        <label htmlFor={id} className={styles.label}>
          Plan on
        </label>
        <Select
          id={id}
          size="small"
          className={styles.picker}
          value={sheet}
          onChange={(_, { value }) => isBusy || void session.choose({ sheet: value })}
        >
          {sheets.map((name) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </Select>
        {isAnswered && (
          <ActionButton small onClick={() => session.forgetChoices()}>
            Forget answers
          </ActionButton>
        )}
      </div>
      {step && (
        <div className={styles.line}>
          <div className={styles.undone}>
            <Note>CapBud changed {listOf([...new Set(step.places)], 2)}.</Note>
          </div>
          <ActionButton small onClick={() => undoLast(session)}>
            Undo
          </ActionButton>
        </div>
      )}
    </div>
  );
}

/** The first release kept a reading as names, which cannot be told from the analyst's own, and so are never deleted. */
export function WithoutNames() {
  const { session } = usePane();
  if (!useSession(({ reading, plan }) => plan !== null && reading?.origin === "names")) return null;
  return (
    <Stack>
      <Row>
        <ActionButton onClick={() => session.choose(WITHOUT_NAMES)}>Read the table afresh</ActionButton>
      </Row>
      <Note>
        This plan is read from its CapBud_ names. This sets them aside, without deleting them, and goes by the table's
        headers. Forget answers brings them back.
      </Note>
    </Stack>
  );
}
