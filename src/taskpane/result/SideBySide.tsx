import { limitStatuses } from "../../model/limitStatus";
import { sourceOf } from "../../model/limits";
import { chosenProjects } from "../../model/model";
import type { Portfolio } from "../../model/model";
import { showsCost, totalCost } from "../../report/story/decision";
import { valueLines } from "../../report/story/figures";
import { capitalised } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { periodName } from "../../sheet/periods";
import { FigureTable } from "../parts/FigureTable";

/** Past this many budgets, only the whole cost is shown. */
const MOST_BUDGETS = 6;

interface Props {
  label: string;
  voice: Voice;
  sides: [title: string, portfolio: Portfolio][];
}

/** Portfolios beside each other, all valued by the one model. */
export function SideBySide({ label, voice, sides }: Props) {
  const columns = sides.map(([, portfolio]) => figuresFor(voice, portfolio));
  const labels = new Set(columns.flatMap((column) => [...column.keys()]));
  return (
    <FigureTable
      label={label}
      header={["Figure", ...sides.map(([title]) => title)]}
      rows={[...labels].map((name) => [name, ...columns.map((column) => column.get(name))])}
    />
  );
}

function figuresFor(voice: Voice, portfolio: Portfolio): Map<string, string> {
  const { model, cost } = voice;
  const figures = new Map(
    valueLines(voice, portfolio).map(({ label, text }) => [label, text.replace("± ", "±\u00A0")]),
  );
  figures.set("Projects funded", String(chosenProjects(portfolio).length));
  if (showsCost(model)) figures.set("Cost", cost(totalCost(model, portfolio)!));
  const periods = limitStatuses(model, portfolio).filter(({ source }) => sourceOf(model, source) === "budget");
  for (const { source, spend } of periods.length > 1 && periods.length <= MOST_BUDGETS ? periods : []) {
    figures.set(capitalised(`spend, ${periodName(source.label)}`), cost(spend));
  }
  return figures;
}
