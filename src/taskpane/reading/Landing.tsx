import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";

export const [TOP_ID, QUESTIONS_ID, VERDICT_ID] = ["solve-top", "open-questions", "verdict"];

const useStyles = makeStyles({
  landing: {
    outlineStyle: "none",
    ":empty": { position: "absolute" },
    "&[role]:focus-visible": {
      outline: `2px solid ${tokens.colorStrokeFocus2}`,
      borderRadius: tokens.borderRadiusLarge,
    },
  },
});

/** A place to which the keyboard can be sent, and on which no key does anything. */
export function Landing({ id, labelledBy, children }: { id?: string; labelledBy?: string; children: ReactNode }) {
  return (
    <div
      id={id}
      role={labelledBy && "group"}
      aria-labelledby={labelledBy}
      tabIndex={-1}
      className={useStyles().landing}
    >
      {children}
    </div>
  );
}

export function questionCards(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>(`#${QUESTIONS_ID} [role=group][tabindex="-1"]`)];
}

/** Goes to a question's field if it has nothing but fields, and never to an answer, which a second Enter would give. */
export function goToQuestion(index = 0): void {
  const cards = questionCards();
  const card = cards.at(Math.min(index, cards.length - 1));
  const first = card?.querySelector<HTMLElement>("input, button[data-answer]");
  card?.scrollIntoView({ block: "nearest" });
  (first?.matches("input[type=text]") ? first : card)?.focus({ preventScroll: true });
}

/** Waits for React to show the state that has just been set. */
export const rendered = () => new Promise((resolve) => setTimeout(resolve));
