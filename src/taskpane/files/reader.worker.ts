import { DecimalDoubt } from "../../hosts/csv/numberStyle";
import { LIMITS } from "../../sheet/limits";
import { WorkbookError } from "../../sheet/port";
import type { DecimalMark } from "../../sheet/numberText";
import { openFileWorkbook } from "../../hosts/xlsx/fileWorkbook";
import type { FileWorkbook } from "../../hosts/xlsx/fileWorkbook";
import { refusal } from "../../hosts/xlsx/refusals";
import { writeXlsx } from "../../hosts/xlsx/write/writeXlsx";
import type { ReaderCall, ReaderReply, Refusal } from "./readerMessages";

const reply = (message: ReaderReply) => postMessage(message);
let workbook: FileWorkbook;
let toldPercent = 0;

function onProgress(share: number): void {
  const percent = Math.floor(100 * share);
  if (percent !== toldPercent) reply({ kind: "progress", share });
  toldPercent = percent;
}

async function open(file: File, decimal?: DecimalMark): Promise<void> {
  if (file.size > LIMITS.fileBytes) throw refusal("tooLarge");
  workbook = openFileWorkbook(new Uint8Array(await file.arrayBuffer()), { name: file.name, decimal, onProgress });
}

function refusalOf(error: unknown): Refusal {
  const { code, message, address } =
    error instanceof WorkbookError
      ? error
      : new WorkbookError("failed", `That did not work (${String(error)}). Try again.`);
  const doubt = error instanceof DecimalDoubt ? { text: error.text, values: error.values } : null;
  return { code, message, address, doubt };
}

async function answer({ id, method, args }: ReaderCall): Promise<void> {
  try {
    const work = method === "open" ? open : method === "writeXlsx" ? writeXlsx : workbook[method].bind(workbook);
    const value: unknown = await Reflect.apply(work, null, args);
    reply({ kind: "done", id, value });
  } catch (error) {
    reply({ kind: "refused", id, refusal: refusalOf(error) });
  }
}

addEventListener("message", (event: MessageEvent<ReaderCall>) => void answer(event.data));
