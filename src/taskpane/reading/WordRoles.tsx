import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import { useId, useState } from "react";
import type { Choices } from "../../reading/choices";
import type { ColumnWord } from "../../reading/question";
import { formatNumber } from "../../sheet/numberFormats";
import { ActionButton } from "../parts/ActionButton";
import { Row } from "../parts/layout";

const MEANINGS = { must: "Must fund", never: "Never fund", open: "May fund" } as const;

const useStyles = makeStyles({
  line: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) repeat(3, 44px)",
    alignItems: "center",
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  head: { ...typographyStyles.caption1, textAlign: "center", color: tokens.colorNeutralForeground2 },
  count: { ...typographyStyles.caption1, color: tokens.colorNeutralForeground3 },
  target: { display: "grid", placeItems: "center", height: "32px", cursor: "pointer" },
  radio: { margin: 0, width: "16px", height: "16px", accentColor: tokens.colorBrandForeground1 },
});

/** Says what each of a column's words means. All are given at once, so that a word which comes later is asked about. */
export function WordRoles({ words, onChoose }: { words: ColumnWord[]; onChoose: (choices: Choices) => unknown }) {
  const styles = useStyles();
  const id = useId();
  const [changed, setChanged] = useState<Partial<Record<string, string>>>({});
  const roles = words.map(({ what, role }) => ({ what, role: changed[what] ?? role }));
  return (
    <>
      <div>
        <div className={styles.line} aria-hidden>
          <span />
          {Object.values(MEANINGS).map((meaning) => (
            <span key={meaning} className={styles.head}>
              {meaning}
            </span>
          ))}
        </div>
        {words.map(({ word, count, what }, k) => (
          <div key={what} role="radiogroup" aria-label={word || "Blank"} className={styles.line}>
            <span>
              {word || <i>Blank</i>} <span className={styles.count}>({formatNumber(count)})</span>
            </span>
            {Object.entries(MEANINGS).map(([role, meaning]) => (
              <label key={role} className={styles.target}>
                <input
                  type="radio"
                  className={styles.radio}
                  name={`${id}-${k}`}
                  aria-label={meaning}
                  checked={roles[k].role === role}
                  onChange={() => setChanged({ ...changed, [what]: role })}
                />
              </label>
            ))}
          </div>
        ))}
      </div>
      <Row>
        <ActionButton primary disabled={roles.every(({ role }) => role === "open")} onClick={() => onChoose({ roles })}>
          Use these meanings
        </ActionButton>
      </Row>
    </>
  );
}
