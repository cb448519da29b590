import { addressOfAll, joinAreas, parseRanges } from "../reading/cells/areas";
import type { SheetNames } from "../reading/cells/areas";
import { givenTexts } from "../reading/choices";
import type { Choices, GivenRole, KeptApproval } from "../reading/choices";
import type { Area, Kept } from "../sheet/port";
import type { SavedCase } from "./savedCase";

/** What the analyst has said of one plan. Nothing in it is a consequence of the sheet's cells. */
export interface PlanRecord {
  answers: Pick<Choices, "from" | "set" | "roles">;
  /** In the format of `settings.ts`. Without them, the workbook's apply. */
  settings?: unknown;
  cases?: SavedCase[];
  approval?: KeptApproval;
  /** Why what was kept cannot be used. */
  fault?: "newer" | "damaged";
}

const VERSION = 1;
/** Stands for an answer whose cells were deleted. The reader asks about it. */
const DELETED = "#REF!";

/** A range is stored as the places of its areas in `Kept.cells`. */
type StoredText = string | number[];

export const NO_RECORD: PlanRecord = { answers: {} };

export function hasAnswers({ from, set = {}, roles = [] }: Choices): boolean {
  return from !== undefined || Object.keys(set).length > 0 || roles.length > 0;
}

/** Null where there is nothing to keep. */
export function toKept({ answers, settings, cases = [], approval }: PlanRecord, sheets: SheetNames): Kept | null {
  if (!hasAnswers(answers) && settings === undefined && cases.length === 0 && !approval) return null;
  const cells: Area[] = [];
  const stored = (text: string): StoredText =>
    (text.includes("!") && parseRanges(text, sheets)?.map((area) => cells.push(area) - 1)) || text;
  const set = givenTexts(answers).map(([input, text]) => [input, stored(text)]);
  const roles = answers.roles?.map(({ what, role }) => [stored(what), role]) ?? [];
  const planning = { cases: cases.length > 0 ? cases : undefined, approval };
  return { text: JSON.stringify({ version: VERSION, from: answers.from, set, roles, settings, ...planning }), cells };
}

export function fromKept(kept: Kept | null): PlanRecord {
  if (!kept) return NO_RECORD;
  function textOf(stored: unknown): string {
    if (typeof stored === "string") return stored;
    const areas = (stored as number[]).map((place) => kept!.cells[place] ?? null);
    return (areas.every((area) => area !== null) && addressOfAll(joinAreas(areas))) || DELETED;
  }
  try {
    const { version, from, set, roles, settings, cases, approval } = JSON.parse(kept.text) as Record<string, unknown>;
    if (version !== VERSION) return { answers: {}, fault: Number(version) > VERSION ? "newer" : "damaged" };
    const answers: PlanRecord["answers"] = {
      from: (["solver", "table"] as const).find((each) => each === from),
      set: Object.fromEntries((set as [string, unknown][]).map(([input, text]) => [input, textOf(text)])),
      roles: (roles as unknown[][]).map(([what, role]): GivenRole => ({ what: textOf(what), role: textOf(role) })),
    };
    const isSound =
      (cases === undefined || (cases as SavedCase[]).every(isCase)) &&
      (approval === undefined || isApproval(approval as KeptApproval));
    if (!isSound) return { answers: {}, fault: "damaged" };
    return { answers, settings, cases: cases as PlanRecord["cases"], approval: approval as PlanRecord["approval"] };
  } catch {
    return { answers: {}, fault: "damaged" };
  }
}

function isCase({ name, forced, budgets }: SavedCase): boolean {
  return (
    typeof name === "string" &&
    forced.every(([project, funded]) => typeof project === "string" && typeof funded === "boolean") &&
    budgets.every(([label, limit]) => typeof label === "string" && Number.isFinite(limit))
  );
}

function isApproval({ projects }: KeptApproval): boolean {
  return projects.every(([name, start = ""]) => typeof name === "string" && typeof start === "string");
}

/** What one record keeps, with the cases and the approved plan of another. Its own cases outrank their namesakes. */
export function withPlanningOf(kept: Kept | null, other: Kept | null, sheets: SheetNames): Kept | null {
  const [record, { cases = [], approval }] = [fromKept(kept), fromKept(other)];
  if (record.fault || (cases.length === 0 && !approval)) return kept;
  const own = record.cases ?? [];
  const others = cases.filter(({ name }) => !own.some((each) => each.name === name));
  return toKept({ ...record, cases: [...own, ...others], approval }, sheets);
}
