import { Button, Field, Textarea } from "@fluentui/react-components";
import { useRef, useState } from "react";
import { reportOf, verdictOf } from "../../hosts/excel/check/report";
import { runChecks } from "../../hosts/excel/check/runChecks";
import type { CheckResult } from "../../hosts/excel/check/runChecks";
import { usePane } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Disclosure } from "../parts/Disclosure";
import { Lines, Note, Prose, Row, Section, Stack } from "../parts/layout";
import { Tag } from "../parts/Tag";
import { solveOnce } from "./solveOnce";

export function CheckExcel() {
  const { session } = usePane();
  const [results, setResults] = useState<CheckResult[]>([]);
  const [isRunning, setRunning] = useState(false);
  // As a task of the session, it keeps a solve from starting while the scratch sheet is there.
  const check = () =>
    session.edit(async () => {
      setResults([]);
      setRunning(true);
      await runChecks({ solve: solveOnce, onResult: setResults }).finally(() => setRunning(false));
    });
  const isDone = !isRunning && results.length > 0;
  const [failed, passed] = [true, false].map((isFailure) =>
    results.filter(({ failure }) => Boolean(failure) === isFailure),
  );
  return (
    <Section title="If something does not work">
      <Prose>
        Try all that CapBud needs of this Excel, on a sheet that is then removed. It may clear Excel's Undo list.
      </Prose>
      <Row>
        <ActionButton onClick={check}>Check this Excel</ActionButton>
        <span role="status">{isRunning ? `Checking: ${results.length} done…` : isDone && verdictOf(results)}</span>
      </Row>
      {failed.length > 0 && <ResultList label="Checks that failed" results={failed} />}
      {isDone && (
        <>
          <Disclosure title="Checks that passed" quiet>
            <ResultList label="Checks that passed" results={passed} />
          </Disclosure>
          <Report text={reportOf(results, navigator.userAgent)} />
        </>
      )}
    </Section>
  );
}

function ResultList({ label, results }: { label: string; results: CheckResult[] }) {
  const items = results.map(({ title, failure }) => (
    <Stack tight key={title}>
      <Row>
        <Tag tone={failure ? "bad" : "good"}>{failure ? "Fail" : "Pass"}</Tag>
        {title}
      </Row>
      {failure && <Prose>{failure.remedy}</Prose>}
      {failure && <Note>{failure.found}</Note>}
    </Stack>
  ));
  return <Lines label={label} items={items} />;
}

function Report({ text }: { text: string }) {
  const box = useRef<HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState("");
  // Excel on the web may keep an add-in from the clipboard, so the text is selected first.
  const copy = async () => {
    box.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied.");
    } catch {
      setOutcome("The report is selected: press Ctrl+C, or ⌘C on a Mac.");
    }
  };
  return (
    <>
      <Field label="Report" hint="It names this Excel and its browser, and holds nothing from your workbook.">
        <Textarea ref={box} readOnly value={text} rows={6} />
      </Field>
      <Row>
        <Button onClick={() => void copy()}>Copy report</Button>
        <span role="status">{outcome}</span>
      </Row>
    </>
  );
}
