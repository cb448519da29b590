import { useEffect, useRef, useState } from "react";
import { DecimalDoubt } from "../../hosts/csv/numberStyle";
import type { Session } from "../../flow/session";
import { WorkbookError } from "../../sheet/port";
import type { DecimalMark } from "../../sheet/numberText";
import type { SheetPlan } from "../../sheet/sheetPlan";
import type { SolverService } from "../../worker/service";
import { download } from "../download";
import { FileMemory } from "./memory";
import { openFile } from "./openFile";
import type { OpenFile } from "./openFile";
import { NOT_LOADED, ReaderChannel } from "./readerChannel";

interface OpenedFile extends OpenFile {
  name: string;
  /** Tells apart two openings of one file. */
  serial: number;
}

export interface Files {
  opened: OpenedFile | null;
  isOpening: boolean;
  /** The file that is being opened, and how much of it has been read, from 0 to 1. The share is null until known. */
  progress: { name: string; share: number | null } | null;
  problem: string | null;
  /** What must be settled before a file can open. Each option opens it. */
  question: { message: string; options: { label: string; choose: () => void }[] } | null;
  open: (file: File) => void;
  /** Gives up opening a file, and drops the question or the problem about one. */
  cancel: () => void;
  openExample: (name: string, sheets: SheetPlan[]) => void;
  downloadTemplate: (name: string, sheets: SheetPlan[]) => void;
  downloadResults: () => void;
  /** Closes the file, and removes all that the browser keeps of it. */
  forget: () => void;
}

const MARKS = [
  { mark: ".", label: "Decimal point" },
  { mark: ",", label: "Decimal comma" },
] as const;

/** Excel never needs the writer, so it is loaded on demand. */
async function xlsxOf(sheets: SheetPlan[]): Promise<Uint8Array> {
  const { writeXlsx } = await import("../../hosts/xlsx/write/writeXlsx").catch(() => {
    throw new WorkbookError("failed", NOT_LOADED);
  });
  return writeXlsx(sheets);
}

/** The file that the page works on. One that is refused leaves the last one, and its results, as they were. */
export function useFiles(solver: SolverService): Files {
  const [opened, setOpened] = useState<OpenedFile | null>(null);
  const [progress, setProgress] = useState<Files["progress"]>(null);
  const [problem, setProblem] = useState<string | null>(null);
  const [question, setQuestion] = useState<Files["question"]>(null);
  const readers = useRef<{ opening?: ReaderChannel; opened?: ReaderChannel; session?: Session }>({}).current;

  // Once the analyst starts something on the open file, the refusal of another has been seen.
  useEffect(() => {
    const session = opened?.session;
    let wasBusy = false;
    return session?.subscribe(() => {
      const isBusy = session.state.task !== null;
      if (isBusy && !wasBusy) setProblem(null);
      wasBusy = isBusy;
    });
  }, [opened]);

  function attempt(work: () => Promise<unknown>, lead = ""): void {
    setProblem(null);
    work().catch((error: unknown) => {
      const cause = error instanceof WorkbookError ? error.message : `That did not work (${String(error)}). Try again.`;
      setProblem(lead + cause);
    });
  }

  function cancel(): void {
    readers.opening?.close();
    readers.opening = undefined;
    setProgress(null);
    setQuestion(null);
    setProblem(null);
  }

  function open(name: string, getFile: () => File | Promise<File>, isKept: boolean, decimal?: DecimalMark): void {
    cancel();
    attempt(
      async () => {
        const reader: ReaderChannel = new ReaderChannel((share) => isWanted() && setProgress({ name, share }));
        const isWanted = () => readers.opening === reader;
        readers.opening = reader;
        setProgress({ name, share: null });
        try {
          const source = await getFile();
          const memory = FileMemory.of(source, isKept);
          if (decimal) memory.note({ decimal });
          const file = await openFile(reader, source, memory, solver);
          if (!isWanted()) return;
          readers.session?.close();
          readers.opened?.close();
          [readers.opened, readers.opening, readers.session] = [reader, undefined, file.session];
          setProgress(null);
          setOpened((last) => ({ ...file, name, serial: (last?.serial ?? 0) + 1 }));
        } catch (error) {
          if (!isWanted()) return;
          cancel();
          if (!(error instanceof DecimalDoubt)) throw error;
          const options = MARKS.map(({ mark, label }) => ({
            label: `${label}: it is ${error.values[mark]}`,
            choose: () => open(name, getFile, isKept, mark),
          }));
          setQuestion({ message: `${name}: ${error.message}`, options });
        }
      },
      `${name} was not opened${opened ? `, so ${opened.name} is still shown` : ""}. `,
    );
  }

  return {
    opened,
    isOpening: progress !== null,
    progress,
    problem,
    question,
    open: (file) => open(file.name, () => file, true),
    cancel,
    openExample: (name, sheets) => open(name, async () => new File([(await xlsxOf(sheets)).slice()], name), false),
    downloadTemplate: (name, sheets) => attempt(async () => download(name, await xlsxOf(sheets))),
    forget() {
      readers.session?.close();
      readers.opened?.close();
      opened?.memory.forget();
      setOpened(null);
    },
    downloadResults: () =>
      attempt(async () => {
        const result = opened?.session.state.result;
        if (result) download(`${opened.name.replace(/\.\w+$/, "")} results.xlsx`, await opened.resultBytes(result));
      }),
  };
}
