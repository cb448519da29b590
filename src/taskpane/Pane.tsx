import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { Activity, useMemo, useState, useSyncExternalStore } from "react";
import type { ComponentType, ReactNode } from "react";
import { Alerts } from "./Alerts";
import { PlanBar } from "./PlanBar";
import { StatusBar } from "./StatusBar";
import { StepTabs } from "./StepTabs";
import { PaneContext } from "./paneContext";
import type { PaneServices } from "./paneContext";
import { Guard } from "./parts/Guard";
import { TABS, idOf } from "./places";
import type { TabName } from "./places";
import { Settings } from "./settings/Settings";
import { SolveBar } from "./solve/SolveBar";
import { AnswerStep } from "./steps/AnswerStep";
import { ApproveStep } from "./steps/ApproveStep";
import { ExploreStep } from "./steps/ExploreStep";
import { ReadStep } from "./steps/ReadStep";
import { useNavigation } from "./useNavigation";

const PANELS: Record<TabName, ComponentType> = {
  Read: ReadStep,
  Answer: AnswerStep,
  Explore: ExploreStep,
  Approve: ApproveStep,
  Settings,
};

const useStyles = makeStyles({
  pane: { height: "100%", display: "flex", flexDirection: "column", overflowWrap: "anywhere" },
  header: { borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  column: { maxWidth: "1120px", margin: "0 auto", boxSizing: "border-box" },
  main: { flex: 1, minHeight: 0, overflowY: "auto", position: "relative" },
  page: { padding: "12px", display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: "12px" },
  panel: { outlineStyle: "none" },
  unseen: { position: "absolute", clipPath: "inset(50%)", whiteSpace: "nowrap" },
});

interface Props extends Omit<PaneServices, "goTo"> {
  /** Heads the page in a browser. Excel shows a title of its own. */
  title?: ReactNode;
  /** Stands under the button that solves. */
  news?: ReactNode;
}

export function Pane({ session, applyUtility, live, title, news }: Props) {
  const styles = useStyles();
  const { main, tab, showTab, goTo } = useNavigation(session);
  const services = useMemo(() => ({ session, applyUtility, live, goTo }), [session, applyUtility, live, goTo]);

  // What was typed in a form is about one plan, which is the first if it was typed before any was read.
  const planId = useSyncExternalStore(session.subscribe, () => session.state.plan?.id);
  const [firstId, setFirstId] = useState(planId);
  if (firstId === undefined && planId !== undefined) setFirstId(planId);

  return (
    <PaneContext value={services}>
      <div className={styles.pane}>
        <header className={styles.header}>
          <div className={styles.column}>
            {title ?? <h1 className={styles.unseen}>CapBud</h1>}
            <PlanBar />
            <StepTabs tab={tab} onSelect={showTab} />
            <Alerts />
          </div>
        </header>
        <main ref={main} className={styles.main}>
          <div className={mergeClasses(styles.column, styles.page)}>
            {/* One button serves both steps, so that it keeps the keyboard when a solve leads from one to the other. */}
            {(tab === "Read" || tab === "Answer") && (
              <Guard>
                <SolveBar hasLink={tab === "Answer"} />
                {news}
              </Guard>
            )}
            {TABS.map((name) => {
              const Panel = PANELS[name];
              return (
                <div
                  key={name}
                  id={`${idOf(name)}-panel`}
                  role="tabpanel"
                  aria-labelledby={idOf(name)}
                  tabIndex={-1}
                  hidden={name !== tab}
                  className={styles.panel}
                >
                  <Activity mode={name === tab ? "visible" : "hidden"}>
                    <Guard key={planId === (firstId ?? planId) ? undefined : (planId ?? "none")}>
                      <Panel />
                    </Guard>
                  </Activity>
                </div>
              );
            })}
          </div>
        </main>
        <StatusBar />
      </div>
    </PaneContext>
  );
}
