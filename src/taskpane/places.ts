/** The planner's steps in order, and then the settings. */
export const TABS = ["Read", "Answer", "Explore", "Approve", "Settings"] as const;
export type TabName = (typeof TABS)[number];

/** The parts of a step that are folded away, each with the step that holds it. */
export const TOPICS = {
  "What was taken for what": "Read",
  "Allow for risk": "Read",
  "All inputs": "Read",
  "What if": "Explore",
  "Cases side by side": "Explore",
  "If the budgets change": "Explore",
  "How sure is the list?": "Explore",
} as const satisfies Record<string, TabName>;
export type TopicName = keyof typeof TOPICS;

/** Anywhere that a link can lead. */
export type Place = TabName | TopicName;

export function isTopic(place: Place): place is TopicName {
  return place in TOPICS;
}

export function idOf(place: Place): string {
  return `place-${place.replace(/\W+/g, "-")}`;
}
