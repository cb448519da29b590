import { isMinimised } from "../../../model/model";
import type { Portfolio } from "../../../model/model";
import { riskPremium } from "../../../model/riskPremium";
import { formatNumber, formatPercent } from "../../../sheet/numberFormats";
import { countOf } from "../../../sheet/phrases";
import type { Solution } from "../../../solver/solution";
import type { Part } from "../story";
import { columnOf, table, text } from "../tables";
import { capitalised, valueName, valueText } from "../voice";
import type { Voice } from "../voice";

/** The best value found, the bound on it, and the gap between them. */
export function boundRows(voice: Voice, solution: Solution | null, bestLabel: string): (string | null)[][] {
  const { expectedUtility = null, upperBound = null, gap = null } = solution ?? {};
  const written = (value: number | null) => (value === null ? null : valueText(voice, value));
  return [
    [bestLabel, written(expectedUtility)],
    [`No portfolio can ${isMinimised(voice.model) ? "go below" : "exceed"}`, written(upperBound)],
    ["Gap", gap === null ? null : formatPercent(gap)],
  ];
}

export function proofParts(voice: Voice, solution: Solution, portfolio: Portfolio): Part[] {
  const { model } = voice;
  const { method, iterations, cutCount, seconds } = solution;
  const premium = model.returns && riskPremium(model, portfolio);
  const rows = boundRows(voice, solution, capitalised(valueName(model)));
  if (premium !== null) rows.push(["Risk premium, per period", formatNumber(premium, 4)]);
  const effort = `${countOf(iterations.length, "iteration")} and ${countOf(cutCount, "cut")}`;
  return [
    table("Proof", [
      columnOf("name", "", rows, ([label]) => label),
      columnOf("figure", "", rows, ([, figure]) => figure ?? "none yet"),
    ]),
    text(`${effort} in ${seconds.toFixed(2)} seconds, by the ${method} method.`, "note"),
  ].filter((part) => part !== null);
}
