import { Tab, TabList, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { Activity, useEffect, useMemo, useRef, useState, useSyncExternalStore } from "react";
import type { ComponentType, ReactNode } from "react";
import { Alerts } from "./Alerts";
import { PaneContext, TABS } from "./paneContext";
import type { PaneServices, TabName } from "./paneContext";
import { Guard } from "./parts/Guard";
import { PlanBar } from "./PlanBar";
import { InputsTab } from "./reading/InputsTab";
import { RiskTab } from "./risk/RiskTab";
import { SettingsTab } from "./settings/SettingsTab";
import { SolveTab } from "./solve/SolveTab";
import { StatusBar } from "./StatusBar";
import { WhatIfTab } from "./whatIf/WhatIfTab";

const PANELS: Record<TabName, ComponentType> = {
  Solve: SolveTab,
  "What if": WhatIfTab,
  Risk: RiskTab,
  Inputs: InputsTab,
  Settings: SettingsTab,
};

const useStyles = makeStyles({
  pane: { height: "100%", display: "flex", flexDirection: "column", overflowWrap: "anywhere" },
  header: { borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  column: { maxWidth: "1120px", margin: "0 auto", boxSizing: "border-box" },
  tabs: { padding: "4px 4px 0", columnGap: "2px" },
  main: { flex: 1, minHeight: 0, overflowY: "auto", position: "relative" },
  panel: { padding: "12px", "& > * + *": { marginTop: "12px" }, outlineStyle: "none" },
  unseen: { position: "absolute", clipPath: "inset(50%)", whiteSpace: "nowrap" },
});

const idOf = (part: "tab" | "panel", name: TabName) => `${part}-${TABS.indexOf(name)}`;

interface Props extends Omit<PaneServices, "openTab"> {
  /** Heads the page in a browser. Excel shows a title of its own. */
  title?: ReactNode;
  /** Heads the Solve tab. */
  news?: ReactNode;
}

export function Pane({ session, applyUtility, live, title, news }: Props) {
  const styles = useStyles();
  const [tab, setTab] = useState<TabName>("Solve");
  const main = useRef<HTMLElement>(null);
  const services = useMemo(() => {
    const openTab = (name: TabName) => {
      setTab(name);
      // The button that led here is about to be hidden, and must not take the keyboard's place with it.
      document.getElementById(idOf("tab", name))?.focus();
    };
    return { session, applyUtility, live, openTab };
  }, [session, applyUtility, live]);

  // What was typed in a form is about one plan, which is the first if it was typed before any was read.
  const planId = useSyncExternalStore(session.subscribe, () => session.state.plan?.id);
  const [firstId, setFirstId] = useState(planId);
  if (firstId === undefined && planId !== undefined) setFirstId(planId);
  useEffect(() => void main.current?.scrollTo(0, 0), [tab]);
  // A solve can start from the ribbon, and its progress and problems are on this tab.
  const solveCount = useSyncExternalStore(session.subscribe, () => session.state.solveCount);
  useEffect(() => {
    setTab("Solve");
    main.current?.scrollTo(0, 0);
  }, [solveCount]);

  return (
    <PaneContext value={services}>
      <div className={styles.pane}>
        <header className={styles.header}>
          <div className={styles.column}>
            {title ?? <h1 className={styles.unseen}>CapBud</h1>}
            <PlanBar />
            <TabList
              size="small"
              className={styles.tabs}
              selectedValue={tab}
              onTabSelect={(_, { value }) => setTab(value as TabName)}
              selectTabOnFocus
            >
              {TABS.map((name) => (
                <Tab key={name} id={idOf("tab", name)} value={name} aria-controls={idOf("panel", name)}>
                  {name}
                </Tab>
              ))}
            </TabList>
            <Alerts />
          </div>
        </header>
        <main ref={main} className={styles.main}>
          {TABS.map((name) => {
            const Panel = PANELS[name];
            return (
              <div
                key={name}
                id={idOf("panel", name)}
                role="tabpanel"
                aria-labelledby={idOf("tab", name)}
                tabIndex={-1}
                hidden={name !== tab}
                className={mergeClasses(styles.column, styles.panel)}
              >
                <Activity mode={name === tab ? "visible" : "hidden"}>
                  <Guard key={planId === (firstId ?? planId) ? undefined : (planId ?? "none")}>
                    {name === "Solve" && news}
                    <Panel />
                  </Guard>
                </Activity>
              </div>
            );
          })}
        </main>
        <StatusBar />
      </div>
    </PaneContext>
  );
}
