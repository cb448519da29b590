import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const SOURCE = join(__dirname, "../src");

/** Each circle is given once, from the file at which the walk entered it. */
function circlesOf(imports: Map<string, string[]>) {
  const circles = [];
  const finished = new Set();
  function visit(file, path) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" → "));
    else if (!finished.has(file)) {
      for (const next of imports.get(file) ?? []) visit(next, [...path, file]);
      finished.add(file);
    }
  }
  for (const file of imports.keys()) visit(file, []);
  return circles;
}

test("no file of the source imports itself through others, even for types", () => {
  const files = readdirSync(SOURCE, { recursive: true, encoding: "utf8" }).filter((file) => /\.tsx?$/.test(file));
  const imports = new Map(
    files.map((file) => {
      const targets = [...readFileSync(join(SOURCE, file), "utf8").matchAll(/from "(\.[^"]+)"/g)];
      return [file.replace(/\.tsx?$/, ""), targets.map(([, target]) => join(dirname(file), target))];
    }),
  );
  expect(circlesOf(imports)).toEqual([]);

  const [port, session] = [join("sheet", "port"), join("flow", "session")];
  expect(circlesOf(imports.set(port, [session]))).not.toEqual([]);
});
