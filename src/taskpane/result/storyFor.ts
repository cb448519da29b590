import type { Result } from "../../flow/state";
import { trialWarnings } from "../../report/story/figures";
import type { Story } from "../../report/story/story";
import { storyOf } from "../../report/story/tell";

const stories = new WeakMap<Result, Story>();

/** Several parts of the pane show the same story. The reading's warnings are shown apart, since they follow each edit. */
export function storyFor(result: Result): Story {
  const { model, solution } = result;
  const story =
    stories.get(result) ?? storyOf(model, solution, { ...result, warnings: trialWarnings(model, solution) });
  stories.set(result, story);
  return story;
}
