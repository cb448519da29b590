import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { BUILT_ADD_IN, manifestFor } from "./serve/addIn";
import { runSubcommand } from "./serve/subcommand";
import { UsageError } from "./terminal";

const USAGE = `Usage: capbud site --url https://host/sub/path --out FOLDER

Writes the add-in as static files, with a manifest for the address where you will publish them.`;

export function site(args: string[], folder = BUILT_ADD_IN): Promise<number> {
  return runSubcommand(USAGE, args, () => {
    const { url, out } = parseArgs({ args, options: { url: { type: "string" }, out: { type: "string" } } }).values;
    if (!url || !out) throw new UsageError("Give both --url and --out.");
    const address = folderAddress(url);
    const manifest = manifestFor(folder, address);
    const manifestFile = join(out, "manifest.xml");
    if (existsSync(out) && readdirSync(out).length > 0 && !isOurs(manifestFile)) {
      throw new UsageError(`${out} holds other files. Give a new or empty folder, or one that this command wrote.`);
    }
    // An earlier release's scripts stay, since panes that are open still ask for them.
    cpSync(folder, out, { recursive: true });
    writeFileSync(manifestFile, manifest);
    console.log(`Publish the contents of ${out} at ${address}, then give ${manifestFile} to Excel.`);
  });
}

function folderAddress(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url?.protocol !== "https:") throw new UsageError("--url takes an address that starts with https://.");
  if (url.search || url.hash || url.username || url.password || /\.html?$/.test(url.pathname)) {
    throw new UsageError("--url takes the address of a folder, with no page, query, fragment or password.");
  }
  return url.origin + url.pathname.replace(/\/*$/, "/");
}

function isOurs(manifestFile: string): boolean {
  return existsSync(manifestFile) && readFileSync(manifestFile, "utf8").includes('id="CapBud.Solve"');
}
