import { parseCommand, wantsHelp } from "./arguments";
import { CHOICE_FLAGS, CHOICE_HELP, parseChoices } from "./choices";
import { openBook, problemOf } from "./files";
import { writeOutput } from "./output";
import { EXIT, UsageError, isInputError, problemLines } from "./terminal";
import type { Host } from "./terminal";

const HELP = `Usage: capbud export BOOK.xlsx|TABLE.csv --out MODEL.mps [options]

Writes the workbook's model as a mixed-integer linear programme in MPS format, for any other solver.
The input is never changed, and only an earlier export is replaced unless --force is given.

${CHOICE_HELP}

Exit status: 0 when written, 2 for a problem in the input or a model that MPS cannot hold.`;
const FAILED = "Nothing was exported:";

export async function exportModel(args: string[], host: Host): Promise<number> {
  if (wantsHelp(args)) {
    host.out(HELP);
    return EXIT.done;
  }
  try {
    const { book, values } = parseCommand(args, {
      ...CHOICE_FLAGS,
      out: { type: "string" },
      force: { type: "boolean" },
    });
    if (values.out === undefined) throw new UsageError("Name the file to write, as in --out MODEL.mps.");
    const choices = parseChoices(values);
    const out = { path: values.out, book, kind: "model", force: values.force ?? false } as const;
    const { session } = openBook(book, out, host.openSolver, values.decimal);
    session.overrule(choices);
    const mps = await session.exportMps();
    const { reading, problems } = session.state;
    if (mps === null) {
      host.error(problemLines(FAILED, [...(reading?.problems ?? []), ...problems]).join("\n"));
      return EXIT.invalid;
    }
    writeOutput(out, mps);
    for (const line of problemLines("Warnings:", reading?.warnings ?? [])) host.error(line);
    host.out(`Wrote ${values.out}`);
    return EXIT.done;
  } catch (error) {
    host.error(problemLines(FAILED, [problemOf(error)]).join("\n"));
    return isInputError(error) ? EXIT.invalid : EXIT.failed;
  }
}
