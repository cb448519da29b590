import { Field, Input } from "@fluentui/react-components";
import { useState } from "react";
import type { Change } from "../../analysis/change";
import { LONGEST_CASE_NAME, caseNamed, saveCase } from "../../flow/cases";
import { useIsBusy, usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { PlaceLink } from "../parts/PlaceLink";
import { Note, Row } from "../parts/layout";

/** Keeps the what-if that is shown under a name. */
export function SaveCase({ change }: { change: Change }) {
  const { session } = usePane();
  const cases = useSession((state) => state.cases);
  const isBusy = useIsBusy();
  const [name, setName] = useState("");
  const [saved, setSaved] = useState<{ name: string; change: Change } | null>(null);
  const isSaved = saved?.change === change && saved.name === name && caseNamed(cases, name) !== undefined;
  const isTaken = !isSaved && caseNamed(cases, name) !== undefined;
  const canSave = name.trim() !== "" && !isSaved;
  const save = async () =>
    canSave && !isBusy && (await saveCase(session, name)).status === "done" && setSaved({ name, change });
  return (
    <>
      <Field label="Name for this case" hint={isTaken ? "A case has that name already." : undefined}>
        <Row>
          <Input
            value={name}
            maxLength={LONGEST_CASE_NAME}
            style={{ width: "140px" }}
            onChange={(_, { value }) => setName(value)}
            onKeyDown={({ key }) => key === "Enter" && void save()}
          />
          <ActionButton disabled={!canSave} onClick={save}>
            {isTaken ? "Replace case" : "Save case"}
          </ActionButton>
        </Row>
      </Field>
      {isSaved && (
        <Note>
          Saved. <PlaceLink to="Cases side by side">Compare it with the others</PlaceLink>
        </Note>
      )}
    </>
  );
}
