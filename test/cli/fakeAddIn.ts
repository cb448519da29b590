import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** For each test: a scratch folder holding a tiny built add-in, and all that was printed. */
export function useFakeAddIn() {
  const scratch = { root: "", built: "", printed: "" };
  beforeEach(() => {
    scratch.root = mkdtempSync(join(tmpdir(), "capbud-"));
    scratch.built = join(scratch.root, "web");
    scratch.printed = "";
    mkdirSync(join(scratch.built, "assets"), { recursive: true });
    copyFileSync(join(__dirname, "../../manifest.xml"), join(scratch.built, "manifest.xml"));
    for (const name of ["index.html", "highs.wasm", "assets/icon-16.png"])
      writeFileSync(join(scratch.built, name), name);
    for (const method of ["log", "error"]) {
      jest.spyOn(console, method).mockImplementation((text) => (scratch.printed += `${text}\n`));
    }
  });
  afterEach(() => {
    jest.restoreAllMocks();
    rmSync(scratch.root, { recursive: true });
  });
  return scratch;
}
