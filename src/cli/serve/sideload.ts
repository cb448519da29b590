import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const WINDOWS_ADD_INS = "HKCU\\Software\\Microsoft\\Office\\16.0\\WEF\\Developer";
const MAC_ADD_INS = "Library/Containers/com.microsoft.Excel/Data/Documents/wef";

function succeeds(command: string, ...args: string[]): boolean {
  return spawnSync(command, args, { stdio: "ignore" }).status === 0;
}

/** Registers the manifest with desktop Excel and starts it. Gives a function that undoes this, or null without Excel. */
export function sideload(manifestFile: string, manifest: string, platform = process.platform): (() => void) | null {
  if (platform === "win32" && succeeds("reg", "query", "HKCR\\Excel.Application")) {
    const entry = [WINDOWS_ADD_INS, "/v", /<Id>(.*)<\/Id>/.exec(manifest)?.[1] ?? "CapBud", "/f"];
    if (!succeeds("reg", "add", ...entry, "/t", "REG_SZ", "/d", manifestFile)) {
      throw new Error(`Windows refused to register the add-in under ${WINDOWS_ADD_INS}.`);
    }
    succeeds("cmd", "/c", "start", "excel");
    return () => void succeeds("reg", "delete", ...entry);
  }
  if (platform === "darwin" && succeeds("osascript", "-e", 'id of application id "com.microsoft.Excel"')) {
    const folder = join(homedir(), MAC_ADD_INS);
    const copy = join(folder, "capbud.xml");
    mkdirSync(folder, { recursive: true });
    copyFileSync(manifestFile, copy);
    succeeds("open", "-b", "com.microsoft.Excel");
    return () => rmSync(copy, { force: true });
  }
  return null;
}
