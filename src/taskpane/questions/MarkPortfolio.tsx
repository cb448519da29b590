import { Button, Checkbox } from "@fluentui/react-components";
import { chosenProjects } from "../../model/model";
import type { Model, Portfolio } from "../../model/model";
import { WorkbookError } from "../../sheet/port";
import type { LiveWorkbook } from "../../sheet/port";
import { readSelection } from "../../reading/extract/outputs/selection";
import { countOf } from "../../sheet/phrases";
import { usePane } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Note, Row } from "../parts/layout";
import { LongList } from "../parts/LongList";
import { useProjectSearch } from "./useProjectSearch";

interface Props {
  model: Model;
  chosen: Portfolio;
  marked: Portfolio | null;
  onChange: (marked: Portfolio | null) => void;
}

/** The analyst's own portfolio, ticked here or taken from cells. */
export function MarkPortfolio({ model, chosen, marked, onChange }: Props) {
  const { session, live } = usePane();
  const { matches, searchBox } = useProjectSearch(model, "Find a project to tick");
  const ticks = marked ?? new Uint8Array(chosen.length);
  const markSelected = (workbook: LiveWorkbook) => {
    session.dismissProblems();
    return session.attempt(async () => onChange(await selectedPortfolio(workbook, chosen.length)));
  };
  return (
    <>
      <Note>
        Tick its projects{live && ", or select a column of 1s and 0s in the sheet"}.{" "}
        {countOf(chosenProjects(ticks).length, "project")} marked.
      </Note>
      <Row>
        <Button size="small" onClick={() => onChange(chosen)}>
          Copy the chosen
        </Button>
        {live && (
          <ActionButton small onClick={() => markSelected(live)}>
            Use selected cells
          </ActionButton>
        )}
        <Button size="small" disabledFocusable={!marked} onClick={() => onChange(null)}>
          Clear
        </Button>
      </Row>
      {searchBox}
      <LongList
        label="Your portfolio"
        items={matches}
        first={12}
        render={(i) => (
          <Checkbox
            style={{ margin: "-5px -8px" }}
            label={model.projects[i]}
            checked={ticks[i] > 0}
            onChange={(_, { checked }) => onChange(ticks.map((tick, k) => (k === i ? Number(checked === true) : tick)))}
          />
        )}
      />
    </>
  );
}

async function selectedPortfolio(workbook: LiveWorkbook, projectCount: number): Promise<Portfolio> {
  const area = await workbook.selectedArea();
  // One more cell may be a header. A whole column is not worth reading.
  if (area.rowCount * area.columnCount > projectCount + 1) {
    throw new WorkbookError("failed", `Select a row or column of ${countOf(projectCount, "cell")}, one per project.`);
  }
  const read = await workbook.readArea(area);
  // Blanks at the far end may be left out of what was read.
  const cells = Array.from({ length: area.rowCount }, (_, row) =>
    Array.from({ length: area.columnCount }, (_, column) => read.at(row)?.at(column) ?? null),
  );
  const selection = readSelection(cells, projectCount);
  if ("problem" in selection) throw new WorkbookError("failed", selection.problem);
  return selection.portfolio;
}
