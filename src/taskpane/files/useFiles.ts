import { useState } from "react";
import { Session } from "../../flow/session";
import { WorkbookError } from "../../workbook/port";
import type { SheetPlan } from "../../workbook/sheetPlan";
import { exampleSheets } from "../../workbook/templates/example";
import type { SolverService } from "../../worker/service";
import { download } from "../download";
import type { OpenFile } from "./openFile";

interface OpenedFile extends OpenFile {
  name: string;
  session: Session;
  /** Tells apart two openings of one file. */
  serial: number;
}

export interface Files {
  opened: OpenedFile | null;
  isOpening: boolean;
  problem: string | null;
  open: (file: File) => void;
  openExample: () => void;
  downloadTemplate: (name: string, sheets: SheetPlan[]) => void;
  downloadResults: () => void;
}

type Tools = Awaited<ReturnType<typeof loadTools>>;

/** The xlsx library is large, and Excel never needs it. */
const loadTools = () =>
  import("./openFile").catch(() => {
    throw new WorkbookError("failed", "The file reader could not be loaded. Check your connection, then try again.");
  });

/** The file that the page works on. One that is refused leaves the last one, and its results, as they were. */
export function useFiles(solver: SolverService): Files {
  const [opened, setOpened] = useState<OpenedFile | null>(null);
  const [isOpening, setOpening] = useState(false);
  const [problem, setProblem] = useState<string | null>(null);

  async function withTools(work: (tools: Tools) => unknown): Promise<void> {
    setProblem(null);
    try {
      await work(await loadTools());
    } catch (error) {
      setProblem(error instanceof WorkbookError ? error.message : `That did not work (${String(error)}). Try again.`);
    }
  }

  function open(name: string, read: (tools: Tools) => Uint8Array | Promise<Uint8Array>): void {
    setOpening(true);
    void withTools(async (tools) => {
      const file = tools.openFile(await read(tools));
      const session = new Session(file.workbook, solver);
      await session.refresh();
      solver.stop();
      setOpened((last) => ({ ...file, name, session, serial: (last?.serial ?? 0) + 1 }));
    }).finally(() => setOpening(false));
  }

  return {
    opened,
    isOpening,
    problem,
    open: (file) => open(file.name, async () => new Uint8Array(await file.arrayBuffer())),
    openExample: () => open("example.xlsx", (tools) => tools.writeXlsx(exampleSheets([]))),
    downloadTemplate: (name, sheets) => void withTools((tools) => download(name, tools.writeXlsx(sheets))),
    downloadResults: () =>
      void withTools(
        () => opened && download(`${opened.name.replace(/\.\w+$/, "")} results.xlsx`, opened.resultBytes()),
      ),
  };
}
