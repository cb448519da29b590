import { dirname, join } from "node:path";

export const OFFICE_JS_CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";

/** Microsoft's unmodified copy of a file on its CDN. */
export function officeJsFile(url: string): string {
  const folder = join(dirname(require.resolve("@microsoft/office-js/package.json")), "dist");
  return join(folder, new URL(url).pathname.slice(new URL(OFFICE_JS_CDN).pathname.length));
}
