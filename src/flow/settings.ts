import { DEFAULT_OPTIONS, METHODS } from "../solver/solution";
import type { SolveOptions } from "../solver/solution";
import type { Problem, Workbook } from "../sheet/port";

export interface Settings {
  options: SolveOptions;
  /** Of the inputs behind the result sheets that the first release wrote. Later ones hold their own. */
  fingerprint: string | null;
}

export interface LoadedSettings extends Settings {
  warnings: Problem[];
}

type SettingStore = Pick<Workbook, "readSetting" | "writeSetting">;
type Stored = Record<string, unknown>;

const VERSION = 1;
const KEY = "CapBud.settings";
/** Holds this version's settings while a newer version's are under `KEY`. */
const FALLBACK_KEY = `${KEY}.v${VERSION}`;
/** A list of every damaged value that a save has replaced. */
const DAMAGED_KEY = `${KEY}.damaged`;

const NEWER_WARNING =
  "This workbook's solve settings were saved by a newer version of CapBud. They are left as they are, " +
  "and this version keeps its own: check the method, gap and time limit, or update CapBud.";

/** Never writes. Whatever cannot be read takes its default, with a warning. */
export async function loadSettings(workbook: SettingStore): Promise<LoadedSettings> {
  const { key, stored } = await findStored(workbook);
  return readSettings(stored, key === KEY ? [] : [NEWER_WARNING]);
}

export function readSettings(stored: unknown, messages: string[] = []): LoadedSettings {
  const { settings, damaged } = parse(stored);
  if (damaged.length > 0) {
    messages.push(
      `Part of this workbook's saved settings is damaged (${damaged.join(", ")}), so the default applies there. ` +
        "Check the method, gap and time limit. The damaged copy stays in the workbook.",
    );
  }
  return { ...settings, warnings: messages.map((message) => ({ message, address: null })) };
}

/** Keeps a newer version's settings, a copy of damaged ones, and fields that this version does not know. */
export async function saveSettings(workbook: SettingStore, { options, fingerprint }: Settings): Promise<void> {
  const { key, stored } = await findStored(workbook);
  if (parse(stored).damaged.length > 0) {
    const earlier = (await workbook.readSetting(DAMAGED_KEY)) ?? [];
    await workbook.writeSetting(DAMAGED_KEY, [...[earlier].flat(), stored]);
  }
  await workbook.writeSetting(key, { ...withOptions(stored, options), fingerprint });
}

export function withOptions(stored: unknown, { method, gap, timeLimitSeconds }: SolveOptions): Stored {
  return { ...(isRecord(stored) ? stored : {}), version: VERSION, method, gap, ...storedLimit(timeLimitSeconds) };
}

/**
 * The first release saved the settings at every solve, so a null limit is no choice of the user's, and stands for the default.
 * Choosing to have none is a field of its own.
 */
function storedLimit(seconds: number | null): Stored {
  return {
    timeLimitSeconds: seconds === DEFAULT_OPTIONS.timeLimitSeconds ? null : seconds,
    noTimeLimit: seconds === null,
  };
}

async function findStored(workbook: SettingStore): Promise<{ key: string; stored: unknown }> {
  const stored = await workbook.readSetting(KEY);
  const isNewer = isRecord(stored) && typeof stored.version === "number" && stored.version > VERSION;
  return isNewer ? { key: FALLBACK_KEY, stored: await workbook.readSetting(FALLBACK_KEY) } : { key: KEY, stored };
}

function isRecord(value: unknown): value is Stored {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function parse(stored: unknown): { settings: Settings; damaged: string[] } {
  const defaults = { options: DEFAULT_OPTIONS, fingerprint: null };
  if (stored === null || stored === undefined) return { settings: defaults, damaged: [] };
  if (!isRecord(stored) || stored.version !== VERSION) return { settings: defaults, damaged: ["the format version"] };

  const damaged: string[] = [];
  function field<T>(name: string, value: unknown, isValid: boolean, fallback: T): T {
    if (!isValid) damaged.push(name);
    return isValid ? (value as T) : fallback;
  }
  const { method, gap, timeLimitSeconds: limit = null, fingerprint = null } = stored;
  const isMethod = METHODS.some((known) => known === method);
  const isLimit = limit === null || (typeof limit === "number" && limit >= 0);
  const unlessGiven = stored.noTimeLimit === true ? null : DEFAULT_OPTIONS.timeLimitSeconds;
  const settings = {
    options: {
      method: field("the method", method, isMethod, DEFAULT_OPTIONS.method),
      gap: field("the gap", gap, typeof gap === "number" && gap >= 0 && gap <= 1, DEFAULT_OPTIONS.gap),
      timeLimitSeconds: field("the time limit", limit ?? unlessGiven, isLimit, DEFAULT_OPTIONS.timeLimitSeconds),
    },
    fingerprint: field<string | null>(
      "the record of the last solve",
      fingerprint,
      fingerprint === null || typeof fingerprint === "string",
      null,
    ),
  };
  return { settings, damaged };
}
