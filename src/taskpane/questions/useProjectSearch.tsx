import { Field, Input } from "@fluentui/react-components";
import { useState } from "react";
import type { Model } from "../../model/model";

/** A list this short needs no search box. */
const FEW = 12;

/** The projects whose names hold what the analyst types. */
export function useProjectSearch({ projects }: Model, label: string) {
  const [text, setText] = useState("");
  const matches = [...projects.keys()].filter((i) => projects[i].toLowerCase().includes(text.trim().toLowerCase()));
  const searchBox = projects.length > FEW && (
    <Field label={label} size="small" hint={matches.length === 0 ? "No project has that in its name." : undefined}>
      <Input type="search" value={text} onChange={(_, { value }) => setText(value)} />
    </Field>
  );
  return { matches, searchBox };
}
