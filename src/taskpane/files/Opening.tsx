import { Button, ProgressBar } from "@fluentui/react-components";
import { Note, Row, Stack } from "../parts/layout";
import { Notice } from "../parts/Notice";
import type { Files } from "./useFiles";

/** How far a file has been read, what must be settled before it opens, or why it did not. */
export function Opening({ files: { progress, question, problem, cancel } }: { files: Files }) {
  const giveUp = (
    <Button size="small" onClick={cancel}>
      Cancel
    </Button>
  );
  return (
    <>
      {progress && (
        <Stack>
          <ProgressBar aria-label={`Reading ${progress.name}`} value={progress.share ?? undefined} />
          <Row>
            <Note>Reading {progress.name}…</Note>
            {giveUp}
          </Row>
        </Stack>
      )}
      {question && (
        <Notice intent="warning" role="alert">
          <span>{question.message}</span>
          <Row>
            {question.options.map(({ label, choose }) => (
              <Button key={label} size="small" onClick={choose}>
                {label}
              </Button>
            ))}
            {giveUp}
          </Row>
        </Notice>
      )}
      {problem && (
        <Notice intent="error" role="alert">
          <span>{problem}</span>
          <Row>
            <Button size="small" onClick={cancel}>
              Dismiss
            </Button>
          </Row>
        </Notice>
      )}
    </>
  );
}
