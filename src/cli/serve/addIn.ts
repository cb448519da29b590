import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The address that manifest.xml is written for. */
const DEVELOPMENT_ADDRESS = "https://localhost:3000/";

/** The build puts this beside the folder of the command itself. */
export const BUILT_ADD_IN = join(__dirname, "../web");

/** The built add-in's manifest, pointing at the folder with this address, which ends in a slash. */
export function manifestFor(folder: string, address: string): string {
  const file = join(folder, "manifest.xml");
  if (!existsSync(file)) throw new Error(`The add-in is not built in ${folder}. Run "npm run build" first.`);
  return readFileSync(file, "utf8").split(DEVELOPMENT_ADDRESS).join(address.replaceAll("&", "&amp;"));
}
