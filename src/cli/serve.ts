import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import type { Server } from "node:http";
import { createServer as createHttpsServer } from "node:https";
import type { AddressInfo } from "node:net";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { BUILT_ADD_IN, manifestFor } from "./serve/addIn";
import { localhostCertificate } from "./serve/certificate";
import { sideload } from "./serve/sideload";
import { staticFiles } from "./serve/staticFiles";
import { runSubcommand } from "./serve/subcommand";
import { UsageError } from "./terminal";

const USAGE = `Usage: capbud serve [--port 3000] [--sideload | --http]

Serves the add-in to this computer only, until Ctrl+C.

  --port N     The port; 0 takes any free one
  --sideload   Also add it to desktop Excel, where there is one
  --http       Plain HTTP, with no certificate: for working on files in a browser, not for Excel`;

const OPTIONS = {
  port: { type: "string", default: "3000" },
  sideload: { type: "boolean" },
  http: { type: "boolean" },
} as const;

export function serve(args: string[], folder = BUILT_ADD_IN): Promise<number> {
  return runSubcommand(USAGE, args, async () => {
    const { values } = parseArgs({ args, options: OPTIONS });
    if (!/^\d+$/.test(values.port) || Number(values.port) > 65_535) {
      throw new UsageError("--port takes a whole number up to 65535.");
    }
    if (values.http && values.sideload) throw new UsageError("Excel needs HTTPS: give --http or --sideload, not both.");

    const certificate = values.http ? null : await localhostCertificate();
    const server = certificate ? createHttpsServer(certificate) : createHttpServer();
    let unload: (() => void) | null = null;
    try {
      const address = `${certificate ? "https" : "http"}://localhost:${await listen(server, Number(values.port))}/`;
      const manifest = manifestFor(folder, address);
      server.on("request", staticFiles(folder, { "manifest.xml": manifest }));
      console.log(`CapBud is at ${address}\nOpen that in a browser to work on .xlsx files without Excel.\n`);
      if (certificate) {
        const file = saveManifest(manifest, address);
        if (values.sideload) unload = trySideload(file, manifest);
        console.log(unload ? DESKTOP_STEPS : webSteps(file, address, certificate.untrustedAuthority));
      }
      console.log("Press Ctrl+C to stop.");
      await interrupted();
    } finally {
      unload?.();
      server.close().closeAllConnections();
    }
  });
}

async function listen(server: Server, port: number): Promise<number> {
  await once(server.listen(port, "127.0.0.1"), "listening").catch(({ code }: NodeJS.ErrnoException) => {
    const cause = code === "EADDRINUSE" ? "is in use" : `cannot be used (${code})`;
    throw new Error(`Port ${port} ${cause}. Choose another with --port.`);
  });
  return (server.address() as AddressInfo).port;
}

function saveManifest(manifest: string, address: string): string {
  const file = join(homedir(), ".capbud", `manifest-${new URL(address).port || 443}.xml`);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, manifest);
  return file;
}

/** Excel on the web remains when desktop Excel is missing or locked down. */
function trySideload(file: string, manifest: string): (() => void) | null {
  try {
    const unload = sideload(file, manifest);
    if (!unload) console.log("There is no desktop Excel on this computer.");
    return unload;
  } catch (error) {
    console.error(`CapBud could not be added to desktop Excel. ${(error as Error).message}`);
    return null;
  }
}

const DESKTOP_STEPS = `In desktop Excel, open a workbook and choose Home > Add-ins > CapBud.
If Excel was already running, close it and start it again first.
`;

function webSteps(manifestFile: string, address: string, untrustedAuthority?: string): string {
  const steps = [
    ...(untrustedAuthority
      ? [`Import ${untrustedAuthority} into your browser's trusted authorities, so that ${address} opens cleanly.`]
      : []),
    "Open a workbook at https://office.com.",
    "Choose Home > Add-ins > More Settings > Upload My Add-in.",
    `Upload ${manifestFile}`,
  ];
  return `To use it in Excel on the web:\n${steps.map((step, k) => `  ${k + 1}. ${step}\n`).join("")}`;
}

function interrupted(): Promise<void> {
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"];
  return new Promise((resolve) => {
    function stop() {
      for (const signal of signals) process.off(signal, stop);
      resolve();
    }
    for (const signal of signals) process.on(signal, stop);
  });
}
