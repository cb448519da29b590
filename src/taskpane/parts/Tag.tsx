import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { Finding } from "../../analysis/results";
import { findingLabel } from "../../report/sheets/analysisWording";

const useStyles = makeStyles({
  tag: {
    padding: "1px 6px",
    borderRadius: tokens.borderRadiusLarge,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    whiteSpace: "nowrap",
    color: tokens.colorNeutralForeground1,
  },
  good: { backgroundColor: tokens.colorBrandBackground2Hover },
  caution: { backgroundColor: tokens.colorStatusWarningBackground2 },
  bad: { backgroundColor: tokens.colorStatusDangerBackground2 },
  plain: { backgroundColor: tokens.colorNeutralBackground5 },
});

export function Tag({ tone, children }: { tone: "good" | "caution" | "bad" | "plain"; children: string }) {
  const styles = useStyles();
  return <span className={mergeClasses(styles.tag, styles[tone])}>{children}</span>;
}

export function ProofTag({ finding }: { finding: Finding }) {
  return <Tag tone={finding.proved ? "good" : "caution"}>{findingLabel(finding)}</Tag>;
}
