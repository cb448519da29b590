import type { Finding, Robustness } from "../analysis/results";
import type { Result } from "../flow/state";
import type { Portfolio } from "../model/model";
import { everyBudget } from "../report/story/budgetGroups";
import { describeMove } from "../report/story/changes";
import { describeCauses } from "../report/story/impossible";
import { describeRobustness, hasVerdicts, sweepPointName, verdictLabels } from "../report/story/sweep";
import { capitalised, valueName, valueText } from "../report/story/voice";
import type { Voice } from "../report/story/voice";
import { describeWhatIf } from "../report/story/whatIf";
import { listOf } from "../sheet/phrases";
import { aligned } from "./columns";

/** The answers to the further questions that were asked, each as lines for a terminal. */
export function questionSections(voice: Voice, { analyses }: Result, chosen: Portfolio): string[][] {
  const { alternatives, flips, frontier, whatIf, robustness } = analyses;
  function table<Row extends Finding>(heading: string, findings: Row[], label: (row: Row, k: number) => string) {
    const rows = findings.map((finding, k) => [label(finding, k), ...describeFinding(voice, chosen, finding)]);
    return aligned("lrll", [[heading, capitalised(valueName(voice.model)), "Status", "Change"], ...rows]);
  }
  return [
    whatIf && ["What if:", ...indented(describeWhatIf(voice, chosen, whatIf))],
    robustness && [
      "How sure the list is:",
      ...indented([...describeRobustness(robustness), ...verdictLines(voice, robustness)]),
      ...table("Case", robustness.points, sweepPointName),
    ],
    alternatives && ["The best portfolios:", ...table("Rank", alternatives.portfolios, (_, k) => String(k + 1))],
    flips && ["With each decision reversed:", ...table("Project", flips.flips, (_, i) => voice.model.projects[i])],
    frontier && [
      `With ${everyBudget(voice.model)} scaled:`,
      ...table("Factor", frontier.points, ({ factor }) => String(factor)),
    ],
  ].filter((lines) => lines !== undefined);
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function verdictLines({ model }: Voice, sweep: Robustness): string[] {
  if (!hasVerdicts(sweep)) return [];
  return Object.entries(verdictLabels(sweep)).flatMap(([verdict, heading]) => {
    const labels = model.projects.filter((_, i) => sweep.projects[i].verdict === verdict);
    return labels.length > 0 ? [`${heading}: ${listOf(labels, 40)}.`] : [];
  });
}

function describeFinding(voice: Voice, chosen: Portfolio, finding: Finding): string[] {
  const { portfolio, expectedUtility, proved } = finding;
  if (!portfolio || expectedUtility === null)
    return ["", proved ? "impossible" : "none found yet", describeCauses(voice, finding) ?? ""];
  const move = describeMove(voice.model, chosen, portfolio) ?? "none";
  return [valueText(voice, expectedUtility), proved ? "proved" : "best so far", move];
}
