import { Button, Input, Text } from "@fluentui/react-components";
import { useRef, useState } from "react";
import type { Change } from "../../analysis/change";
import { LONGEST_CASE_NAME, removeCase, renameCase } from "../../flow/cases";
import { changeIn } from "../../flow/savedCase";
import type { SavedCase } from "../../flow/savedCase";
import type { Voice } from "../../report/story/voice";
import { describeChange } from "../../report/story/whatIf";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Notice } from "../parts/Notice";
import { PlaceLink } from "../parts/PlaceLink";
import { Lines, Note, Prose, Row, Stack } from "../parts/layout";

/** The plan's cases, each with what it changes, or else why it no longer applies. */
export function SavedCases({ voice }: { voice: Voice }) {
  const cases = useSession((state) => state.cases);
  if (cases.length === 0) {
    return (
      <Prose>
        No case is saved yet. Try a change under <PlaceLink to="What if" />, and give it a name.
      </Prose>
    );
  }
  return (
    <Lines
      label="Saved cases"
      items={cases.map((saved) => (
        <CaseRow voice={voice} saved={saved} />
      ))}
    />
  );
}

function CaseRow({ voice, saved }: { voice: Voice; saved: SavedCase }) {
  const { session, goTo } = usePane();
  const { name } = saved;
  const [newName, setNewName] = useState<string | null>(null);
  const renameButton = useRef<HTMLButtonElement>(null);
  const change = changeIn(voice.model, saved);
  const closeForm = () => {
    setNewName(null);
    renameButton.current?.focus();
  };
  const rename = async () =>
    newName?.trim() && (await renameCase(session, name, newName)).status === "done" && closeForm();
  const open = (asked: Change) => {
    goTo("What if");
    return session.analyse({ kind: "whatIf", change: asked }, { writes: false });
  };
  const remove = () => {
    // The row is about to go, and must not take the keyboard's place with it.
    goTo("Cases side by side");
    setNewName(null);
    return removeCase(session, name);
  };
  return (
    <Stack tight>
      <Text weight="semibold">{name}</Text>
      {typeof change === "string" ? (
        <Notice intent="warning">{change}</Notice>
      ) : (
        <Note>With {describeChange(voice, change)}.</Note>
      )}
      <Row>
        {typeof change !== "string" && (
          <ActionButton small label={`Open ${name}`} onClick={() => open(change)}>
            Open
          </ActionButton>
        )}
        <Button
          ref={renameButton}
          size="small"
          aria-label={`Rename ${name}`}
          aria-expanded={newName !== null}
          onClick={() => setNewName(newName === null ? name : null)}
        >
          Rename
        </Button>
        <ActionButton small label={`Remove ${name}`} onClick={remove}>
          Remove
        </ActionButton>
      </Row>
      {newName !== null && (
        <Row>
          <Input
            autoFocus
            size="small"
            aria-label={`New name for ${name}`}
            value={newName}
            maxLength={LONGEST_CASE_NAME}
            onChange={(_, { value }) => setNewName(value)}
            onKeyDown={(event) => {
              if (event.key === "Escape") closeForm();
              if (event.key !== "Enter") return;
              event.preventDefault();
              void rename();
            }}
          />
          <ActionButton small disabled={newName.trim() === ""} onClick={rename}>
            Use this name
          </ActionButton>
        </Row>
      )}
    </Stack>
  );
}
