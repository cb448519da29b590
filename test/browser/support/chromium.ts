import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

function findChromium(): string {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = process.env.CAPBUD_CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error("The browser tests need Chromium: put it on PATH, or set CAPBUD_CHROMIUM to its file.");
  return found;
}

export function launchChromium() {
  // No name but loopback resolves, so not even the browser's own services can leave the machine.
  const offline = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  return chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic", ...offline] });
}
