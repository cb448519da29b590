import { Tab, TabList, makeStyles } from "@fluentui/react-components";
import { TABS, idOf } from "./places";
import type { TabName } from "./places";

const useStyles = makeStyles({
  tabs: { padding: "4px 4px 0", columnGap: "2px" },
  settings: { marginLeft: "auto" },
});

const SLIDERS = (
  <svg width={20} height={20} fill="none" stroke="currentColor" strokeWidth={1.3} aria-hidden>
    <path d="M2 6h8m5 0h3M2 14h3m5 0h8" />
    <circle cx={12.5} cy={6} r={2.5} />
    <circle cx={7.5} cy={14} r={2.5} />
  </svg>
);

export function StepTabs({ tab, onSelect }: { tab: TabName; onSelect: (tab: TabName) => void }) {
  const styles = useStyles();
  return (
    <TabList
      size="small"
      aria-label="Steps"
      className={styles.tabs}
      selectedValue={tab}
      onTabSelect={(_, { value }) => onSelect(value as TabName)}
      selectTabOnFocus
    >
      {TABS.map((name) => (
        <Tab
          key={name}
          id={idOf(name)}
          value={name}
          aria-controls={`${idOf(name)}-panel`}
          {...(name === "Settings"
            ? { icon: SLIDERS, title: name, "aria-label": name, className: styles.settings }
            : { children: name })}
        />
      ))}
    </TabList>
  );
}
