import { glimpseOfFigures } from "../cells/survey";
import type { Item } from "../cells/survey";
import { giving } from "../choices";
import type { InputName } from "../inputs/inputs";
import type { Answer } from "../question";

/** A way to apply something that is not read. Its `role` is what the analyst's choice stores. */
export interface Use extends Answer {
  role?: string;
  apply?: () => void;
  /** The sheet says so plainly enough to apply it unasked. */
  isSure?: boolean;
  /** The inputs that it fills. Where the analyst has given one of them, that takes its place. */
  fills?: InputName[];
}

/** What could be done with a column, a figure or a note. */
export interface Offer {
  /** Why its words suggest that it would change the answer. It follows the thing's name in a question. */
  doubt: string | null;
  uses: Use[];
  /** Where only a part of it would be set aside. */
  aside?: Answer;
  /** Its words are periods, and so no marks. */
  saysWhen?: boolean;
}

export function useOf(what: string, role: string, label: string, apply: () => void, isLikely: boolean): Use {
  return { role, label, apply, choices: giving(what, role), isUnlikely: !isLikely };
}

export function likelyFirst<T extends Answer>(answers: T[]): T[] {
  return [...answers.filter(({ isUnlikely }) => !isUnlikely), ...answers.filter(({ isUnlikely }) => isUnlikely)];
}

/** A figure on another sheet goes by its sheet too, since it may be another plan's. */
const shownName = ({ label, what }: Item) => (what.endsWith(`!${label}`) ? what : label || what);

export function answerWith(input: InputName, item: Item, label = shownName(item)): Answer {
  return {
    label,
    choices: { set: { [input]: item.what } },
    area: item.figures[0].area,
    glimpse: glimpseOfFigures(item.figures),
  };
}
