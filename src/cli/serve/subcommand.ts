/** A mistake in the arguments. */
export class UsageError extends Error {}

/** Runs a subcommand to its exit status: 0, 2 for a mistake in the arguments, and 1 for any other failure. */
export async function runSubcommand(usage: string, args: string[], work: () => Promise<void> | void): Promise<number> {
  try {
    if (args.includes("--help") || args.includes("-h")) console.log(usage);
    else await work();
    return 0;
  } catch (error) {
    const { message, code = "" } = error as NodeJS.ErrnoException;
    const isMisuse = error instanceof UsageError || code.startsWith("ERR_PARSE_ARGS");
    console.error(isMisuse ? `${message}\n\n${usage}` : message);
    return isMisuse ? 2 : 1;
  }
}
