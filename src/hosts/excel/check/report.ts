import type { CheckResult } from "./runChecks";

const API_VERSIONS = Array.from({ length: 30 }, (_, k) => `1.${k + 1}`);

export function verdictOf(results: CheckResult[]): string {
  const failed = results.filter(({ failure }) => failure).length;
  return failed === 0 ? `All ${results.length} checks passed.` : `${failed} of ${results.length} checks failed.`;
}

/** Plain text to send to whoever maintains the add-in. It describes Excel and the browser, never the workbook. */
export function reportOf(results: CheckResult[], browser: string): string {
  const { diagnostics, displayLanguage, contentLanguage, requirements } = Office.context;
  const api = API_VERSIONS.findLast((version) => requirements.isSetSupported("ExcelApi", version));
  return [
    `CapBud: ${verdictOf(results)}`,
    `Excel: ${String(diagnostics.platform)} ${diagnostics.version}, ExcelApi ${api}`,
    `Languages: ${displayLanguage} on screen, ${contentLanguage} in cells`,
    `Browser: ${browser}`,
    "",
    ...results.map(({ title, failure }) => (failure ? `FAIL ${title}: ${failure.found}` : `pass ${title}`)),
  ].join("\n");
}
