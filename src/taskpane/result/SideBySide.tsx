import { isFeasible } from "../../model/feasibility";
import { spendByPeriod } from "../../model/limitStatus";
import { chosenProjects, outlaysOf } from "../../model/model";
import type { Model, Portfolio } from "../../model/model";
import { showsCost, totalCost } from "../../report/story/decision";
import { valueLines } from "../../report/story/figures";
import { fundingTotals } from "../../report/story/funding";
import { capitalised } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { periodName } from "../../sheet/periods";
import { FigureTable } from "../parts/FigureTable";

/** Past this many budgets, only the whole cost is shown. */
const MOST_BUDGETS = 6;

interface Props {
  label: string;
  voice: Voice;
  /** A side with other budgets has a model of its own, since they change its interest. */
  sides: [title: string, portfolio: Portfolio, model?: Model][];
}

/** Portfolios beside each other. */
export function SideBySide({ label, voice, sides }: Props) {
  const columns = sides.map(([, portfolio, model = voice.model]) => figuresFor({ ...voice, model }, portfolio));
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
  const spends = spendByPeriod(model, portfolio);
  for (const [t, { label }] of spends.length > 1 && spends.length <= MOST_BUDGETS ? outlaysOf(model).entries() : []) {
    figures.set(capitalised(`spend, ${periodName(label)}`), cost(spends[t]));
  }
  const totals = model.financing && isFeasible(model, portfolio) ? fundingTotals(model, portfolio) : [];
  for (const [label, amount] of totals.length <= MOST_BUDGETS ? totals : []) figures.set(label, cost(amount));
  return figures;
}
