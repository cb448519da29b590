import { labelKey } from "../sheet/labels";
import { groupBy } from "../sheet/sequence";
import type { InputName } from "./inputs/inputs";

/** What the analyst has said about a plan, by flags or in the pane. It goes by headers and labels, which outlast edits. */
export interface Choices {
  sheet?: string;
  from?: "solver" | "table";
  /** Numbers, a range, headers or a caption. An empty text means "there is none". */
  set?: Partial<Record<InputName, string>>;
  roles?: GivenRole[];
  /** They were given for an earlier state of the sheet, so what it has gained since may contradict them. */
  areStanding?: boolean;
  approval?: KeptApproval;
}

/** A plan that was approved for a file, which has no cells to take it. */
export interface KeptApproval {
  /** Each start is a period's label, and is given where starts could move. */
  projects: [name: string, start?: string][];
  /** Stands for what the file's own cells approved then. */
  over: string;
}

/** What a column, row, section, figure or note is. `what` is its header, label or range. An empty role takes one back. */
export interface GivenRole {
  what: string;
  role: string;
}

/** The roles that anything may be given. A question offers others, which say how a thing is to be applied. */
export const ROLES = {
  /** Whatever has that name. */
  ignored: "ignore",
  /** A column, figure or note, and never a project that shares its name. */
  unused: "unused",
  noProject: "no project",
  project: "project",
  must: "must",
  never: "never",
  /** A word of a column that neither requires its projects nor rules them out. */
  open: "open",
  asItStands: "as it stands",
  asZero: "as zero",
  /** A row whose figures stand among other signs or words, such as a footnote's star. */
  asFigures: "as its figures",
} as const;

/** Stands for every column, figure and note that would be asked about. */
export const THE_REST = "rest";

/** With a fund and its period after it, this names what a kept what-if gives in place of that cell. The role is the amount. */
export const AMOUNT_OF = "amount of ";

export function giving(what: string, role: string): Choices {
  return { roles: [{ what, role }] };
}

/** A later role replaces the earlier ones of that thing. Roles that are given together all hold. */
export function mergeChoices(earlier: Choices, later: Choices): Choices {
  const byThing = ({ roles = [] }: Choices) => groupBy(roles, ({ what }) => labelKey(what));
  const roles = [...new Map([...byThing(earlier), ...byThing(later)]).values()].flatMap((given) => {
    const kept = given.slice(given.findLastIndex(({ role }) => !role) + 1);
    return [...new Map(kept.map((each) => [labelKey(each.role), each])).values()];
  });
  const set = Object.entries({ ...earlier.set, ...later.set }).filter(([, text]) => text !== undefined);
  return { ...earlier, ...later, set: Object.fromEntries(set), roles };
}

/** What the analyst has given for each input. */
export function givenTexts({ set = {} }: Choices): [InputName, string][] {
  return (Object.entries(set) as [InputName, string | undefined][]).flatMap(([input, text]) =>
    text === undefined ? [] : [[input, text] as [InputName, string]],
  );
}

export function mergeAll(choices: Choices[]): Choices {
  const set = Object.fromEntries(choices.flatMap((each) => Object.entries(each.set ?? {})));
  return { ...(Object.assign({}, ...choices) as Choices), set, roles: choices.flatMap(({ roles = [] }) => roles) };
}
