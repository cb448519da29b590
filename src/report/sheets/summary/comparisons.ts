import type { Portfolio } from "../../../model/model";
import { compareWithSheet } from "../../../reading/solverModel/comparison";
import { figuresOf } from "../../story/figures";
import { closestCalls, gainsOver } from "../../story/gains";
import type { Voice } from "../../story/voice";
import { moneyFormats } from "../../../sheet/moneyFormats";
import type { ReportContext } from "../reportContext";
import type { Claim, Page } from "./page";

const MOST_CALLS = 3;

/** What the answer gains over other ways to choose, and which decisions were close. */
export function writeComparisons(
  page: Page,
  voice: Voice,
  portfolio: Portfolio,
  { comparison, solver }: ReportContext,
  isProved: boolean,
): void {
  const { model, formats } = voice;
  function section(title: string, header: string, claims: Omit<Claim, "format">[]): void {
    if (claims.length === 0) return;
    const amounts = claims.map(({ amount }) => amount);
    const shown = moneyFormats(formats.value, amounts, [...amounts, figuresOf(model, portfolio).expectedValue]);
    page.band(title, header + (model.returns && model.periods.length > 1 ? " a period" : ""));
    claims.forEach((claim, k) => page.claim({ ...claim, format: shown[k] }));
  }

  const gains = comparison ? gainsOver(voice, portfolio, comparison) : [];
  const againstSolver = solver && compareWithSheet(model, solver, portfolio, voice.worth, isProved).sentence;
  const isUntold = againstSolver && !gains.some(({ kind }) => kind === "sheet");
  section("What this gains", "Gain", [
    ...(isUntold ? [{ text: againstSolver, amount: null }] : []),
    ...gains.map(({ kind, sentence, difference, amount }) => ({
      text: [(kind === "sheet" && againstSolver) || sentence, difference].filter(Boolean).join(" "),
      amount,
    })),
  ]);

  if (!comparison) return;
  const title = `The closest calls${comparison.closestCalls.every(({ proved }) => proved) ? "" : " found so far"}`;
  const calls = closestCalls(voice, portfolio, comparison).slice(0, MOST_CALLS);
  section(
    title,
    "Worse by",
    calls.map(({ change, cost }) => ({ text: `${change}.`, amount: cost })),
  );
}
