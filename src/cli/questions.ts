import type { Finding, Robustness, WhatIf } from "../analysis/results";
import type { Result } from "../flow/state";
import type { Portfolio } from "../model/model";
import { priorityHeadlines, prioritySections } from "../report/analyses/priority";
import { everyBudget } from "../report/story/budgetGroups";
import { areNamed, describeMove, differences } from "../report/story/changes";
import { describeCauses } from "../report/story/impossible";
import { changeTable } from "../report/story/sections/replan";
import type { Part } from "../report/story/story";
import { describeRobustness, hasVerdicts, sweepPointName, verdictLabels } from "../report/story/sweep";
import type { Telling } from "../report/story/tables";
import { capitalised, startLabel, valueName, valueText } from "../report/story/voice";
import type { Voice } from "../report/story/voice";
import { describeWhatIf } from "../report/story/whatIf";
import { listOf } from "../sheet/phrases";
import { aligned } from "./columns";
import { partLines } from "./parts";

/** The answers to the further questions that were asked, each as lines for a terminal. */
export function questionSections(voice: Voice, { analyses, captions }: Result, chosen: Portfolio): string[][] {
  const { alternatives, flips, frontier, whatIf, robustness, priority } = analyses;
  const telling = { ...voice, portfolio: chosen, captions };
  const lines = (parts: Part[]) => parts.flatMap((part) => partLines(part, "  "));
  function table<Row extends Finding>(heading: string, findings: Row[], label: (row: Row, k: number) => string) {
    const rows = findings.map((finding, k) => [label(finding, k), ...describeFinding(voice, chosen, finding)]);
    return aligned("lrll", [[heading, capitalised(valueName(voice.model)), "Status", "Change"], ...rows]);
  }
  return [
    whatIf && [
      "What if:",
      ...indented(describeWhatIf(voice, chosen, whatIf)),
      ...lines(differenceTable(telling, whatIf)),
    ],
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
    priority && ["The priority list:", ...indented(priorityHeadlines(voice, priority))],
    ...(priority ? prioritySections(telling, priority) : []).map(({ title, parts }) => [`${title}:`, ...lines(parts)]),
  ].filter((lines) => lines !== undefined);
}

/** None where the what-if's own sentence names every project that differs. */
function differenceTable(telling: Telling, { best: { portfolio } }: WhatIf): Part[] {
  const differing = portfolio && differences(telling.portfolio, portfolio);
  if (!differing || areNamed(differing)) return [];
  const earlier = (i: number) => startLabel(telling.model, telling.portfolio, i);
  return [changeTable({ ...telling, portfolio }, "What changes", differing, earlier)!];
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function verdictLines({ model }: Voice, sweep: Robustness): string[] {
  if (!hasVerdicts(sweep)) return [];
  return Object.entries(verdictLabels(sweep)).flatMap(([verdict, heading]) => {
    const labels = model.projects.filter((_, i) => sweep.projects[i].verdict === verdict);
    return labels.length > 0 ? [`${heading}: ${listOf(labels, Infinity)}.`] : [];
  });
}

function describeFinding(voice: Voice, chosen: Portfolio, finding: Finding): string[] {
  const { portfolio, expectedUtility, proved } = finding;
  if (!portfolio || expectedUtility === null)
    return ["", proved ? "impossible" : "none found yet", describeCauses(voice, finding) ?? ""];
  const move = describeMove(voice.model, chosen, portfolio) ?? "none";
  return [valueText(voice, expectedUtility), proved ? "proved" : "best so far", move];
}
