import { Button, Title2, makeStyles } from "@fluentui/react-components";
import { exampleSheets } from "../../templates/example";
import { newModelSheets } from "../../templates/newModel";
import { paperExampleSheets } from "../../templates/paperExample";
import { waterExampleSheets } from "../../templates/waterExample";
import { Disclosure } from "../parts/Disclosure";
import { Note, Prose, Row, Stack } from "../parts/layout";
import { Notice } from "../parts/Notice";
import { NewModelForm } from "../setup/NewModelForm";
import { Purpose } from "../setup/Purpose";
import { seemsHosted } from "../useHost";
import { OpenButton } from "./OpenButton";
import { Opening } from "./Opening";
import type { Files } from "./useFiles";

const useStyles = makeStyles({
  page: { height: "100%", overflowY: "auto" },
  column: { maxWidth: "560px", margin: "0 auto", padding: "8vh 12px 24px" },
  title: { margin: 0 },
});

export function FileWelcome({ files }: { files: Files }) {
  const styles = useStyles();
  return (
    <main className={styles.page}>
      <div className={styles.column}>
        <Stack loose>
          <Title2 as="h1" className={styles.title}>
            CapBud
          </Title2>
          {seemsHosted() && (
            <Notice intent="warning">
              CapBud could not connect to Excel, so it works on files. If you are in Excel, check your connection and
              open CapBud again.
            </Notice>
          )}
          <Purpose />
          <Stack>
            <Row>
              <OpenButton files={files} />
              <Button
                disabledFocusable={files.isOpening}
                onClick={() => files.openExample("example.xlsx", exampleSheets([]))}
              >
                Try the example
              </Button>
              <Button
                disabledFocusable={files.isOpening}
                onClick={() => files.openExample("water-example.xlsx", waterExampleSheets([]))}
              >
                Try a six-year plan
              </Button>
              <Button
                disabledFocusable={files.isOpening}
                onClick={() => files.openExample("paper-example.xlsx", paperExampleSheets([]))}
              >
                Try the paper's example
              </Button>
            </Row>
            <Note>
              Open an Excel workbook or a CSV file. Everything happens in this page. Your file is never changed, and
              never leaves your machine. This browser keeps your answers about it until you choose Close and forget.
            </Note>
          </Stack>
          <Opening files={files} />
          <Disclosure title="I have no CapBud workbook yet">
            <Prose>Download empty tables, fill them in with any spreadsheet program, and open the file here.</Prose>
            <NewModelForm
              submit={(spec) => (
                <>
                  <Button
                    disabledFocusable={!spec}
                    onClick={() => spec && files.downloadTemplate("model.xlsx", newModelSheets(spec, []))}
                  >
                    Download the tables
                  </Button>
                  <Button onClick={() => files.downloadTemplate("example.xlsx", exampleSheets([]))}>
                    Download the example
                  </Button>
                </>
              )}
            />
          </Disclosure>
        </Stack>
      </div>
    </main>
  );
}
