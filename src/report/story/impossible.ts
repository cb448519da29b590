import type { Finding } from "../../analysis/results";
import { withChange } from "../../analysis/change";
import type { Model } from "../../model/model";
import { listOf } from "../../sheet/phrases";
import type { Problem } from "../../sheet/port";
import { describeConflict } from "../sheets/wording";
import type { Voice } from "./voice";

/** A sentence lists this many parts of a conflict at most. */
const MOST_PARTS = 8;

/** "the budgets and rules", with the floor where the model has one. */
export function limitsName({ floor }: Model): string {
  return listOf(["the budgets", "rules", ...(floor ? ["downside floor"] : [])]);
}

/** All that cannot hold together where a finding is proved impossible, each at its cell. */
export function causesOf(voice: Voice, { cause }: Finding): Problem[] {
  return cause ? describeConflict({ ...voice, model: withChange(voice.model, cause.change) }, cause.conflict) : [];
}

/** The same as running text. Null for a finding that has no cause. */
export function describeCauses(voice: Voice, finding: Finding): string | null {
  const parts = causesOf(voice, finding).map(({ message }) => message);
  if (parts.length === 0) return null;
  // The limits come last, and they hold the remedy.
  const shown =
    parts.length > MOST_PARTS ? [`${parts.length - MOST_PARTS + 1} others.`, ...parts.slice(1 - MOST_PARTS)] : parts;
  return [parts.length > 1 ? "These cannot all hold." : "This cannot hold.", ...shown].join(" ");
}
