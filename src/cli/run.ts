import packageJson from "../../package.json";
import { EXIT } from "./terminal";
import type { Host } from "./terminal";

const HELP = `CapBud chooses the best projects within a budget, and proves the choice.

Usage:
  capbud solve BOOK.xlsx [options]           Solve the model in a workbook or a CSV file
  capbud compare FILE...                     Set every plan and saved case in the files side by side
  capbud export BOOK.xlsx --out MODEL.mps    Write the equivalent MILP for another solver
  capbud serve [options]                     Serve the Excel add-in from this machine
  capbud site --url URL --out DIR            Build the add-in for a web server
  capbud --version

Add --help to a command for its options.`;

/** Runs one command and gives its exit status. Each command is loaded only when it is asked for. */
export async function run(args: string[], host: Host): Promise<number> {
  const [command, rest] = [args.at(0), args.slice(1)];
  switch (command) {
    case "solve":
      return (await import("./solve")).solve(rest, host);
    case "compare":
      return (await import("./compare")).compare(rest, host);
    case "export":
      return (await import("./export")).exportModel(rest, host);
    case "serve":
      return (await import("./serve")).serve(rest);
    case "site":
      return (await import("./site")).site(rest);
    case "--version":
    case "-v":
      host.out(packageJson.version);
      return EXIT.done;
    case "--help":
    case "-h":
    case "help":
      host.out(HELP);
      return EXIT.done;
    default:
      host.error(command === undefined ? HELP : `"${command}" is not a command.\n\n${HELP}`);
      return EXIT.invalid;
  }
}
