import { wantsHelp } from "../arguments";
import { EXIT, UsageError } from "../terminal";

/** Prints the usage or does the work, and gives the exit status. */
export async function runSubcommand(usage: string, args: string[], work: () => Promise<void> | void): Promise<number> {
  try {
    if (wantsHelp(args)) console.log(usage);
    else await work();
    return EXIT.done;
  } catch (error) {
    const { message, code = "" } = error as NodeJS.ErrnoException;
    const isMisuse = error instanceof UsageError || code.startsWith("ERR_PARSE_ARGS");
    console.error(isMisuse ? `${message}\n\n${usage}` : message);
    return isMisuse ? EXIT.invalid : EXIT.failed;
  }
}
