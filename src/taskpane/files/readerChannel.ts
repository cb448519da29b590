import { DecimalDoubt } from "../../hosts/csv/numberStyle";
import { WorkbookError } from "../../sheet/port";
import type { Reader, ReaderCall, ReaderReply, Refusal } from "./readerMessages";

export const NOT_LOADED = "The file reader could not be loaded. Check your connection, then try again.";
const CRASHED = "The file reader stopped, perhaps for lack of memory. Close other tabs, and open the file again.";
const CLOSED = "The file is no longer open. Open it again.";

/** A worker that holds one file, so that reading it never holds up the page. */
export class ReaderChannel {
  private readonly worker = new Worker(new URL("./reader.worker.ts", import.meta.url));
  private readonly waiting = new Map<number, { resolve: (value: never) => void; reject: (error: Error) => void }>();
  private callCount = 0;
  private ending: WorkbookError | null = null;

  constructor(onProgress: (share: number) => void) {
    let hasLoaded = false;
    this.worker.onmessage = ({ data: reply }: MessageEvent<ReaderReply>) => {
      hasLoaded = true;
      if (reply.kind === "progress") return onProgress(reply.share);
      const caller = this.waiting.get(reply.id);
      this.waiting.delete(reply.id);
      if (reply.kind === "done") caller?.resolve(reply.value as never);
      else caller?.reject(errorOf(reply.refusal));
    };
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.close(hasLoaded ? CRASHED : NOT_LOADED);
    };
    this.worker.onmessageerror = () => this.close(CRASHED);
  }

  call<Method extends keyof Reader>(
    method: Method,
    ...args: Parameters<Reader[Method]>
  ): Promise<Awaited<ReturnType<Reader[Method]>>> {
    return new Promise((resolve, reject) => {
      if (this.ending) return reject(this.ending);
      const id = ++this.callCount;
      this.waiting.set(id, { resolve, reject });
      this.worker.postMessage({ id, method, args } satisfies ReaderCall);
    });
  }

  /** Ends the worker, even in the middle of a sheet. Every call is refused from then on. */
  close(message = CLOSED): void {
    this.worker.terminate();
    this.ending ??= new WorkbookError("failed", message);
    for (const { reject } of this.waiting.values()) reject(this.ending);
    this.waiting.clear();
  }
}

function errorOf({ code, message, address, doubt }: Refusal): WorkbookError {
  return doubt && address
    ? new DecimalDoubt(doubt.text, doubt.values, address)
    : new WorkbookError(code, message, address);
}
