import { labelText, roughNumber } from "../../sheet/labels";
import { sequence } from "../../sheet/sequence";
import type { Figure, Item } from "../cells/survey";
import type { InputName } from "../inputs/inputs";
import { SAYS_RATE } from "./limitWords";
import { useOf } from "./offer";
import type { Use } from "./offer";
import { Proposal } from "./proposal";
import { columnOver } from "./surroundings";
import { inUnitOf } from "./units";

/** A figure may be held back from the budget, or be more of it. */
export function budgetChanges(proposal: Proposal, item: Item, isLikely: boolean, shown?: string): Use[] {
  const { spending } = proposal;
  const figures = inUnitOf(proposal, item, spending.at(0));
  const value = roughNumber(figures[0].cell) ?? 0;
  const place = proposal.inputs.get("Budgets")?.place;
  const isListed = place && !("target" in place);
  const count = isListed ? proposal.numbersOf("Budgets").length : Math.max(1, proposal.columnsOf("Outlays").length);
  const periodAt = (t: number) =>
    (place && "figures" in place ? place.figures[t].period : null) ?? spending.at(t)?.period;
  const positionOf = ({ period, area }: Figure, k: number) => {
    const column = spending.findIndex((field) => field === columnOver(proposal.table!, { ...figures[k], area }));
    return period
      ? sequence(count).findIndex((t) => periodAt(t)?.key === period.key)
      : figures.length === count
        ? k
        : column;
  };
  const positions = figures.map(positionOf);
  type Target = { name: string; words: string; pairs: [InputName, number, Figure][] };
  const each = (input: InputName, some: number[]) =>
    some.map((t): [InputName, number, Figure] => [input, t, figures[0]]);
  const targets: Target[] = [];
  if (proposal.has("Budgets") || !proposal.has("PeriodBudget", "TotalBudget")) {
    if (count === 1 && figures.length === 1)
      targets.push({ name: "budget", words: "the budget", pairs: each("Budgets", [0]) });
    else if (figures.length > 1 && positions.some((t) => t >= 0)) {
      targets.push({
        name: "budget",
        words: "the budgets",
        pairs: figures.flatMap((figure, k): Target["pairs"] =>
          positions[k] < 0 ? [] : [["Budgets", positions[k], figure]],
        ),
      });
    } else if (figures.length === 1) {
      const order = sequence(count).sort((a, b) => Number(b === positions[0]) - Number(a === positions[0]));
      const labelOf = (t: number) => periodAt(t)?.label ?? String(t + 1);
      targets.push(
        ...order.map((t) => ({
          name: `budget ${labelOf(t)}`,
          words: `the budget of ${labelOf(t)}`,
          pairs: each("Budgets", [t]),
        })),
      );
      targets.splice(1, 0, {
        name: "each budget",
        words: "each period's budget",
        pairs: each("Budgets", sequence(count)),
      });
    }
  }
  if (figures.length === 1 && proposal.has("PeriodBudget"))
    targets.push({ name: "each budget", words: "each period's budget", pairs: each("PeriodBudget", [0]) });
  if (figures.length === 1 && proposal.has("TotalBudget"))
    targets.push({ name: "total budget", words: "the total budget", pairs: each("TotalBudget", [0]) });

  const { area } = figures[0];
  const isShare =
    Math.abs(value) < 1 &&
    /%/.test(
      `${proposal.sheets.get(area.sheet).format(area.row, area.column)} ${item.label} ${labelText(figures[0].cell)}`,
    );
  const isSetting = isShare && !shown && SAYS_RATE.test(item.label);
  const it = shown ?? (isShare ? "that share" : "it");
  return targets.flatMap(({ name, words, pairs }, k) =>
    ([-1, 1] as const).map((sign) =>
      useOf(
        item.what,
        `${sign < 0 ? "off" : "onto"} ${name}`,
        sign < 0 ? `Take ${it} off ${words}` : `Add ${it} to ${words}`,
        () => {
          // An amount that is held back may be typed with a minus sign.
          for (const [input, position, figure] of pairs) {
            const isNegative = (roughNumber(figure.cell) ?? 0) < 0;
            proposal.adjustments.push({
              input,
              position,
              by: { figures: [isShare ? { ...figure, factor: 1 } : figure] },
              sign: isNegative ? (-sign as 1 | -1) : sign,
              how: isShare ? "share" : "add",
            });
          }
        },
        isLikely && !isSetting && k < 2 && (sign < 0 || value > 0),
      ),
    ),
  );
}
