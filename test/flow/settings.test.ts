import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { loadSettings, saveSettings } from "../../src/flow/settings";

const KEY = "CapBud.settings";
const SETTINGS = { options: { method: "paper", gap: 0.01, timeLimitSeconds: 30 }, fingerprint: "abc" } as const;
const VERSION_1 = { version: 1, method: "paper", gap: 0.01, timeLimitSeconds: 30, fingerprint: "abc" };

function workbookWith(stored = {}) {
  return {
    stored,
    readSetting: async (key) => stored[key] ?? null,
    writeSetting: async (key, value) => void (stored[key] = JSON.parse(JSON.stringify(value))),
  };
}

test("a workbook without settings has the defaults, and loading writes nothing", async () => {
  const workbook = workbookWith();
  expect(await loadSettings(workbook)).toEqual({ options: DEFAULT_OPTIONS, fingerprint: null, warnings: [] });
  expect(workbook.stored).toEqual({});
});

test("format version 1 is written and read", async () => {
  const workbook = workbookWith();
  await saveSettings(workbook, SETTINGS);
  expect(workbook.stored).toEqual({ [KEY]: { ...VERSION_1, noTimeLimit: false } });
  expect(await loadSettings(workbook)).toEqual({ ...SETTINGS, warnings: [] });
});

const limitIn = async (workbook) => (await loadSettings(workbook)).options.timeLimitSeconds;
const withLimit = (timeLimitSeconds) => ({ ...SETTINGS, options: { ...SETTINGS.options, timeLimitSeconds } });

test("the null limit that the first release saved with every solve becomes 60 s, and all else stays", async () => {
  const workbook = workbookWith({ [KEY]: { ...VERSION_1, timeLimitSeconds: null } });
  const loaded = await loadSettings(workbook);
  expect(loaded).toEqual({ ...withLimit(60), warnings: [] });
  await saveSettings(workbook, loaded);
  expect(await limitIn(workbook)).toBe(60);
});

test("no limit can be chosen, is kept, and can be taken back", async () => {
  const workbook = workbookWith({ [KEY]: VERSION_1 });
  for (const seconds of [null, 60, null, 5]) {
    await saveSettings(workbook, withLimit(seconds));
    expect(await limitIn(workbook)).toBe(seconds);
  }
});

test("a limit that the first release saves later outranks the choice to have none", async () => {
  expect(await limitIn(workbookWith({ [KEY]: { ...VERSION_1, noTimeLimit: true } }))).toBe(30);
});

test("fields that this version does not know survive a save", async () => {
  const workbook = workbookWith({ [KEY]: { ...VERSION_1, threads: 4 } });
  await saveSettings(workbook, { options: DEFAULT_OPTIONS, fingerprint: null });
  expect(workbook.stored[KEY]).toMatchObject({ method: "auto", threads: 4 });
});

test("a damaged field takes its default and is named, and the sound fields stay", async () => {
  const { options, warnings } = await loadSettings(workbookWith({ [KEY]: { ...VERSION_1, gap: "wide" } }));
  expect(options).toEqual({ ...SETTINGS.options, gap: DEFAULT_OPTIONS.gap });
  expect(warnings).toEqual([{ message: expect.stringContaining("damaged (the gap)"), address: null }]);
});

test.each([
  ["{oops"],
  [[1]],
  [{ method: "auto" }],
  [{ ...VERSION_1, method: "guess" }],
  [{ ...VERSION_1, timeLimitSeconds: -1 }],
])("%j warns, and a save keeps it beside earlier damaged copies", async (damaged) => {
  const workbook = workbookWith({ [KEY]: damaged, [`${KEY}.damaged`]: ["earlier"] });
  expect((await loadSettings(workbook)).warnings).toHaveLength(1);
  await saveSettings(workbook, SETTINGS);
  expect(workbook.stored[`${KEY}.damaged`]).toEqual(["earlier", damaged]);
  expect(await loadSettings(workbook)).toEqual({ ...SETTINGS, warnings: [] });
});

test("a newer version's settings are neither trusted nor overwritten, and ours are kept beside them", async () => {
  const newer = { ...VERSION_1, version: 2 };
  const workbook = workbookWith({ [KEY]: newer });
  const warnings = [{ message: expect.stringContaining("newer version"), address: null }];
  expect(await loadSettings(workbook)).toEqual({ options: DEFAULT_OPTIONS, fingerprint: null, warnings });
  await saveSettings(workbook, { ...SETTINGS, fingerprint: "ours" });
  expect(workbook.stored[KEY]).toEqual(newer);
  expect(await loadSettings(workbook)).toEqual({ ...SETTINGS, fingerprint: "ours", warnings });
});
