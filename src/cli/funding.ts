import type { Portfolio } from "../model/model";
import {
  describeContributions,
  describeDebt,
  describePayer,
  describeRest,
  fundingOf,
  periodNames,
} from "../report/story/funding";
import { capitalised } from "../report/story/voice";
import type { Voice } from "../report/story/voice";
import { aligned } from "./columns";

/** The statement of sources and uses at a terminal: a line for each source, for each project, and for each period of a loan. */
export function fundingSections(voice: Voice, portfolio: Portfolio): string[][] {
  const { model, cost } = voice;
  const funding = fundingOf(model, portfolio);
  const sources = funding.payers.map((payer) => {
    const { standing, details } = describePayer(voice, payer);
    return [payer.label, standing, details.join("; ")];
  });
  const projects = describeContributions(voice, funding).map(({ project, parts }) => [project, parts.join("; ")]);
  const [rest, debt, periods] = [describeRest(funding), describeDebt(voice, funding), periodNames(model)];
  const loans = funding.budget.map(({ interest, debt, left }, t) => [
    capitalised(periods[t]),
    cost(interest),
    cost(debt),
    cost(left),
  ]);
  const isBorrowed = funding.budget.some((account) => account.debt > 0);
  return [
    funding.payers.some(({ fund }) => fund !== null)
      ? ["Who pays:", ...aligned("lrl", [["", "", ""], ...sources])]
      : [],
    projects.length > 0
      ? ["Who pays for each project:", ...aligned("ll", [["", ""], ...projects]), ...(rest ? [`  ${rest}`] : [])]
      : [],
    debt
      ? [
          "Borrowing:",
          `  ${debt}`,
          ...(isBorrowed ? aligned("lrrr", [["Period", "Interest", "Owed at end", "Cash left"], ...loans]) : []),
        ]
      : [],
  ];
}
