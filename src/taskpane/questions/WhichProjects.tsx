import type { Model, Portfolio } from "../../model/model";
import { areNamed, differences } from "../../report/story/changes";
import { startLabel } from "../../report/story/voice";
import { Disclosure } from "../parts/Disclosure";
import { FigureTable } from "../parts/FigureTable";

interface Props {
  model: Model;
  from: Portfolio;
  to: Portfolio | null;
}

/** Names the projects that differ, where a sentence about them can only count them. */
export function WhichProjects({ model, from, to }: Props) {
  const differing = to && differences(from, to);
  if (!differing || areNamed(differing)) return null;
  const { entering, leaving, moving } = differing;
  const words = (i: number) =>
    !to[i]
      ? "Dropped"
      : from[i]
        ? `Moved to ${startLabel(model, to, i)}`
        : model.delays
          ? `Added, from ${startLabel(model, to, i)}`
          : "Added";
  return (
    <Disclosure quiet title="Which projects">
      <FigureTable
        label="Projects that differ"
        header={["Project", "Change"]}
        rows={[...entering, ...leaving, ...moving].map((i) => [model.projects[i], words(i)])}
      />
    </Disclosure>
  );
}
