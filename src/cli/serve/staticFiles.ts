import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import type { RequestListener } from "node:http";
import { extname, join, sep } from "node:path";

const CONTENT_TYPES: Record<string, string | undefined> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".wasm": "application/wasm",
  ".xml": "application/xml",
};

/** Serves the files that the folder holds now, and nothing else. `replaced` gives other text for some of them. */
export function staticFiles(folder: string, replaced: Record<string, string> = {}): RequestListener {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const names = new Set(files.map((file) => file.replaceAll(sep, "/")));

  return (request, response) => {
    const name = (request.url ?? "").split("?")[0].replace(/\/$/, "/index.html").slice(1);
    const notFound = () => response.writeHead(404).end("Not found");
    if (!names.has(name)) return void notFound();
    Promise.resolve(replaced[name] ?? readFile(join(folder, name))).then((content) => {
      response.writeHead(200, {
        "Content-Type": CONTENT_TYPES[extname(name)] ?? "application/octet-stream",
        // Office shows a default in place of any icon that comes with this header.
        ...(extname(name) !== ".png" && { "Cache-Control": "no-cache" }),
        // Excel on the web fetches the function metadata from its own origin.
        "Access-Control-Allow-Origin": "*",
      });
      response.end(content);
    }, notFound);
  };
}
