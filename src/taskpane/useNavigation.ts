import { useCallback, useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import type { Session } from "../flow/session";
import { TOPICS, idOf, isTopic } from "./places";
import type { Place, TabName } from "./places";

/** Which tab is shown. It follows a solve, and links lead to any place. */
export function useNavigation(session: Session) {
  const main = useRef<HTMLElement>(null);
  const [tab, setTab] = useState<TabName>(() => (session.state.result ? "Answer" : "Read"));
  const showTab = useCallback((name: TabName) => {
    setTab(name);
    main.current?.scrollTo(0, 0);
  }, []);

  const goTo = useCallback(
    (place: Place) => {
      flushSync(() => showTab(isTopic(place) ? TOPICS[place] : place));
      // The button that led here may now be hidden, and must not take the keyboard's place with it.
      const target = document.getElementById(idOf(place));
      if (!(target instanceof HTMLDetailsElement)) return target?.focus();
      target.open = true;
      target.querySelector("summary")?.focus();
      // Until its contents are drawn, the page may be too short to scroll that far.
      target.addEventListener("toggle", () => setTimeout(() => target.scrollIntoView()), { once: true });
      target.scrollIntoView();
    },
    [showTab],
  );

  useEffect(
    () =>
      followSolves(session, (step) => {
        const panel = document.activeElement?.closest("[role=tabpanel]");
        if (panel && panel.getAttribute("aria-labelledby") !== idOf(step)) document.getElementById(idOf(step))?.focus();
        showTab(step);
      }),
    [session, showTab],
  );
  return { main, tab, showTab, goTo };
}

/** A solve, which may start from the ribbon, leads to its answer, or else to what stands in its way. */
function followSolves(session: Session, show: (step: TabName) => void): () => void {
  let followed = 0;
  function follow(): void {
    const { solveCount, task, reading } = session.state;
    if (solveCount === followed || task?.kind === "reading") return;
    followed = solveCount;
    show(reading?.model ? "Answer" : "Read");
  }
  follow();
  // A solve is counted just before its task begins.
  return session.subscribe(() => queueMicrotask(follow));
}
