import { execFileSync } from "node:child_process";
import { join, resolve } from "node:path";

const ROOT = join(__dirname, "../../..");

export const DIST = resolve(ROOT, process.env.CAPBUD_DIST ?? "dist");

/** Jest's global set-up for the browser tests: one production build a run. CAPBUD_SKIP_BUILD reuses the last. */
export default function build() {
  if (process.env.CAPBUD_SKIP_BUILD) return;
  const webpack = join(ROOT, "node_modules/webpack/bin/webpack.js");
  execFileSync(process.execPath, [webpack, "--mode", "production", "--config-name", "web"], {
    cwd: ROOT,
    stdio: "inherit",
  });
}
