import type { Comparison } from "../../../analysis/results";
import { samePortfolio } from "../../../model/model";
import type { Portfolio } from "../../../model/model";
import type { Reading } from "../../../reading/reading";
import { compareWithSheet } from "../../../reading/solverModel/comparison";
import { formatNumber } from "../../../sheet/numberFormats";
import { RESULT_SHEET } from "../../../sheet/resultSheetNames";
import { describeSwap, differences } from "../changes";
import { gainsOver } from "../gains";
import type { Section } from "../story";
import { briefly, column, columnOf, differenceColumn, list, projectColumns, section, table, text } from "../tables";
import type { Telling } from "../tables";
import { capitalised } from "../voice";

const CALLS = ["First call", "Second call", "Third call"];
/** The paper leaves a longer table of differences to the result sheet. */
const MOST_DIFFERENCES = 8;

/** What the answer gains over other ways to choose, and which decisions were close. */
export function comparisonSections(
  telling: Telling,
  comparison: Comparison | undefined,
  solver: Reading["solver"],
  isProved: boolean,
): Section[] {
  const { model, portfolio } = telling;
  const gains = comparison ? gainsOver(telling, portfolio, comparison) : [];
  const againstSolver = solver && compareWithSheet(model, solver, portfolio, telling.worth, isProved).sentence;
  const sentences = gains.map(({ kind, sentence }) => (kind === "sheet" && againstSolver) || sentence);
  if (againstSolver && !sentences.includes(againstSolver)) sentences.unshift(againstSolver);
  const ways = gains.flatMap(({ against, portfolio: other }) =>
    other && !samePortfolio(other, portfolio) ? [{ header: against, other }] : [],
  );
  return [
    ...section("What this gains", [list("Gains", sentences)]),
    ...differenceSection(telling, "Where other ways to choose differ", ways, MOST_DIFFERENCES),
    ...(comparison ? callSections(telling, comparison) : []),
  ];
}

function callSections(telling: Telling, { closestCalls, done, total }: Comparison): Section[] {
  const { portfolio } = telling;
  const calls = closestCalls
    .flatMap(({ portfolio: other, ...call }) => (other ? [{ ...call, other }] : []))
    .slice(0, CALLS.length)
    .map((call, k) => ({ ...call, header: CALLS[k], ...describeSwap(briefly(telling), portfolio, call.other) }));
  const columns = [
    columnOf("name", "Change", calls, ({ words }) => capitalised(words)),
    differenceColumn(
      telling,
      "Worse by",
      calls.map(({ moneyCost }) => moneyCost),
    ),
  ];
  const title = `The closest calls${closestCalls.every(({ proved }) => proved) ? "" : " found so far"}`;
  return [
    ...section(title, [table("Closest calls", columns) ?? text(done < total && "Time ran out before any was found.")]),
    ...differenceSection(
      telling,
      "Where the closest calls differ",
      calls.every(({ namesAll }) => namesAll) ? [] : calls,
      0,
    ),
  ];
}

/** A row for each project that some other portfolio decides the other way. */
function differenceSection(
  telling: Telling,
  title: string,
  others: { header: string; other: Portfolio }[],
  mostOnPaper: number,
): Section[] {
  const { portfolio } = telling;
  const isReversed = (i: number, other: Portfolio) => !other[i] !== !portfolio[i];
  const projects = [...portfolio.keys()].filter((i) => others.some(({ other }) => isReversed(i, other)));
  const moves = others.map(({ other }) => differences(portfolio, other).moving.length);
  const foot = moves.some(Boolean) ? ["Starts moved"] : [];
  const decisions = others.map(({ header, other }, k) => {
    const cells = projects.map((i) => (isReversed(i, other) ? (other[i] ? "Funds it" : "Drops it") : null));
    return column("aside", header, [...cells, ...foot.map(() => formatNumber(moves[k]))]);
  });
  const grid = table(title, [...projectColumns(telling, [...projects, ...foot]), ...decisions], {
    footRows: foot.length,
  });
  return section(title, [grid], {
    isFolded: true,
    isDifference: true,
    leftTo: projects.length > mostOnPaper ? RESULT_SHEET : undefined,
  });
}
