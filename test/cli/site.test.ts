import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { site } from "../../src/cli/site";
import { useFakeAddIn } from "./fakeAddIn";

const scratch = useFakeAddIn();
const out = () => join(scratch.root, "site");
const write = (url: string) => site(["--url", url, "--out", out()], scratch.built);
const manifest = () => readFileSync(join(out(), "manifest.xml"), "utf8");

test.each([
  ["https://example.com", "https://example.com/"],
  ["https://example.com:8443/sub/path/", "https://example.com:8443/sub/path/"],
  ["https://example.com/R&D tools/$&", "https://example.com/R&amp;D%20tools/$&amp;/"],
])("the manifest for %s points only there", async (url, written) => {
  expect(await write(url)).toBe(0);
  expect(manifest()).toContain(`"${written}index.html"`);
  expect(manifest()).not.toContain("localhost");
  expect(existsSync(join(out(), "assets/icon-16.png"))).toBe(true);
});

test.each(["http://example.com", "example.com", "https://example.com/?a=1", "https://example.com/index.html", ""])(
  "the address %j is refused",
  async (url) => {
    expect(await write(url)).toBe(2);
    expect(scratch.printed).toContain("--url");
    expect(existsSync(out())).toBe(false);
  },
);

test("an earlier site is updated, but a folder of other files is left alone", async () => {
  mkdirSync(out());
  writeFileSync(join(out(), "index.html"), "mine");
  expect(await write("https://example.com")).toBe(2);
  expect(readdirSync(out())).toEqual(["index.html"]);

  const again = (url) => site(["--url", url, "--out", join(out(), "capbud")], scratch.built);
  expect([await again("https://example.com/old"), await again("https://example.com/new")]).toEqual([0, 0]);
  expect(readFileSync(join(out(), "capbud/manifest.xml"), "utf8")).not.toContain("/old/");
});

test("an add-in that is not built says how to build it", async () => {
  expect(await site(["--url", "https://example.com", "--out", out()], join(scratch.root, "none"))).toBe(1);
  expect(scratch.printed).toContain("npm run build");
});
