import { makeStyles } from "@fluentui/react-components";
import { useRef } from "react";
import { ROLES, giving } from "../../reading/choices";
import type { Choices } from "../../reading/choices";
import { describeInputIn, wordingOf } from "../../reading/inputs/wording";
import { givenInputs } from "../../reading/propose/given";
import type { Reading } from "../../reading/reading";
import { listOf, quote } from "../../sheet/phrases";
import { groupBy } from "../../sheet/sequence";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Disclosure } from "../parts/Disclosure";
import { LongList } from "../parts/LongList";
import { numbersText, styleOf } from "./typedValue";

const useStyles = makeStyles({
  line: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) auto", alignItems: "center", gap: "8px" },
});

const ROLE_WORDS: Partial<Record<string, string>> = {
  [ROLES.ignored]: "set aside",
  [ROLES.unused]: "set aside",
  [ROLES.noProject]: "left out",
  [ROLES.project]: "kept in",
  [ROLES.must]: "must be funded",
  [ROLES.never]: "never funded",
  [ROLES.open]: "may be funded",
};
/** Past so many, the things that have one role share a line. */
const MOST_APART = 6;

/** What the analyst has said, in words, each with the choices that take it back. */
function linesOf(choices: Choices, reading: Reading): { text: string; undo: Choices }[] {
  const inputs = givenInputs(choices).map(([name, given]) => {
    const declared = describeInputIn(wordingOf(reading.inputs), name);
    const numbers = reading.inputs.find((input) => input.name === name)?.numbers;
    const value = numbers ? numbersText(numbers, declared, styleOf(reading, declared)) : given ? quote(given) : "none";
    return { text: `${declared.label}: ${value}`, undo: { set: { [name]: undefined } } };
  });
  const roles = [...groupBy(choices.roles ?? [], ({ role }) => role)].flatMap(([role, all]) =>
    (all.length > MOST_APART ? [all] : all.map((one) => [one])).map((some) => ({
      text: `${listOf(some.map(({ what }) => quote(what)))}: ${ROLE_WORDS[role] ?? role}`,
      undo: { roles: some.flatMap(({ what }) => giving(what, "").roles ?? []) },
    })),
  );
  const from = choices.from === "table" ? [{ text: "The table, not the Solver model", undo: { from: undefined } }] : [];
  return [...from, ...inputs, ...roles];
}

/** Any answer can be taken back, and its question is then asked again. */
export function GivenAnswers({ reading, onLast }: { reading: Reading; onLast: () => void }) {
  const styles = useStyles();
  const { session } = usePane();
  const list = useRef<HTMLDivElement>(null);
  const lines = linesOf(
    useSession(({ choices }) => choices),
    reading,
  );
  if (lines.length === 0) return null;
  const takeBack = (undo: Choices) => {
    // The button goes with its line, so the keyboard needs another place.
    if (lines.length === 1) onLast();
    else list.current?.querySelector("summary")?.focus();
    return session.choose(undo);
  };
  return (
    <div ref={list}>
      <Disclosure title={`Your answers (${lines.length})`}>
        <LongList
          label="Your answers"
          items={lines}
          render={({ text, undo }) => (
            <div className={styles.line}>
              <span>{text}</span>
              <ActionButton small label={`Take back ${text}`} onClick={() => takeBack(undo)}>
                Take back
              </ActionButton>
            </div>
          )}
        />
      </Disclosure>
    </div>
  );
}
