import type { LiveWorkbook } from "../sheet/port";
import { inputAreas } from "./redraws";
import type { Session } from "./session";

const SETTLE_MS = 400;
const RETRY_MS = 3000;

interface InputWatch {
  /** Ignores edits, for as long as nobody is looking at the reading. */
  pause: () => void;
  /** Reads again soon, and follows edits from then on. */
  resume: () => void;
  stop: () => void;
}

/** Keeps the session's reading in step with the workbook. */
export function watchInputs(session: Session, workbook: LiveWorkbook): InputWatch {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let lastReadMs = 0;
  let isReading = false;
  let isPaused = false;
  let isStopped = false;

  function readAfter(delayMs: number): void {
    clearTimeout(timer);
    if (!isStopped) timer = setTimeout(() => void read(), delayMs);
  }

  // A large model is read less often, so that Excel is not kept busy with it.
  const check = () => readAfter(SETTLE_MS + 3 * lastReadMs);

  async function read(): Promise<void> {
    if (isReading || session.state.task) return check();
    const start = Date.now();
    isReading = true;
    try {
      await session.refresh();
      lastReadMs = Date.now() - start;
    } catch {
      // Usually a cell is being edited. Nobody asked for this read, so nobody is told.
      readAfter(RETRY_MS);
    } finally {
      isReading = false;
    }
  }

  /** A formula that draws on another sheet is recalculated, and so raises an event on its own. */
  function matters(sheet: string | null): boolean {
    const { reading, task } = session.state;
    // A read that is under way may end with the plan on another sheet.
    if (sheet === null || isReading || task || !reading?.model) return true;
    const places = [
      ...inputAreas(reading),
      ...reading.placeOutputs(new Uint8Array(reading.model.projects.length)).map(({ area }) => area),
    ];
    return places.some((area) => area.sheet === sheet);
  }

  void read();
  // Without events the pane still reads on focus and before every action.
  const listening = workbook.onChanged((sheet) => !isPaused && matters(sheet) && check()).catch(() => null);
  return {
    pause: () => (isPaused = true),
    resume() {
      isPaused = false;
      check();
    },
    stop() {
      isStopped = true;
      clearTimeout(timer);
      void listening.then((stopListening) => stopListening?.());
    },
  };
}
