import { isNumber, roughNumber } from "../../sheet/labels";
import { quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import { referencesIn } from "../account/sums";
import { overlap } from "../cells/areas";
import type { Item } from "../cells/survey";
import { BUDGET_INPUTS, describeInput } from "../inputs/inputs";
import { budgetChanges } from "./budgetChanges";
import { budgetIn } from "./budgets";
import { columnLimits } from "./columnLimits";
import type { List } from "./fields";
import { asFund } from "./funds";
import { groupLimits } from "./groupLimits";
import { SAYS_LOAN, SOUNDS_LIKE_LIMIT, SOUNDS_LIKE_RESULT } from "./limitWords";
import { answerWith, likelyFirst } from "./offer";
import type { Offer } from "./offer";
import { Proposal } from "./proposal";
import { isOfUse, suggestedBy } from "./settings";
import { totalWord } from "./suggest";

/** What could be done with a figure that is not read. */
export function offerForFigure(proposal: Proposal, table: List, item: Item): Offer {
  const words = plainWords(item.label);
  const isHere = item.figures[0].area.sheet === table.sheet.name;
  const suggested = suggestedBy(item).filter(
    (input) => !BUDGET_INPUTS.includes(input) && input !== "ResourceLimits" && describeInput(input).form !== "records",
  );
  const budget = budgetIn(proposal, item);
  const limits = [...columnLimits(proposal, table, item), ...groupLimits(proposal, table, item)];
  const isOfTable = limits.some(({ isUnlikely }) => !isUnlikely);
  const saysLimit = SOUNDS_LIKE_LIMIT.test(words) && !SOUNDS_LIKE_RESULT.test(words);
  const { area } = item.figures[0];
  const budgets = BUDGET_INPUTS.flatMap((input) => proposal.inputs.get(input)?.areas ?? []);
  const sources = referencesIn(proposal.sheets.get(area.sheet).formula(area.row, area.column) ?? "", area.sheet);
  const isNet = sources.length > 1 && sources.some((source) => budgets.some((each) => overlap(each, source)));
  const isDeduction = !isNet && !saysLimit && !isOfTable && !budget && suggested.length === 0;
  const uses = [
    ...[...(budget ? [budget] : []), ...suggested].map((input) =>
      answerWith(input, item, `Use it as the ${describeInput(input).label.toLowerCase()}`),
    ),
    ...limits,
    ...asFund(proposal, item),

    ...(SAYS_LOAN.test(words) && suggested.length === 0 && item.figures.length === 1
      ? [
          Math.abs(roughNumber(item.figures[0].cell) ?? 1) < 1
            ? answerWith("BorrowingRate", item, "Use it as the borrowing rate")
            : answerWith("BorrowingLimit", item, "Use it as the borrowing limit"),
        ]
      : []),

    ...(isNumber(item.figures[0].cell) ? budgetChanges(proposal, item, isDeduction) : []),
    ...(budget ? [] : [{ ...answerWith("Budgets", item, "Use it as the budget"), isUnlikely: !isNet }]),
  ];
  const isOneAmount =
    item.figures.every(({ cell }) => isNumber(cell)) && !totalWord(item.label) && !SOUNDS_LIKE_RESULT.test(words);
  // Another sheet may be about anything, so a limit there must speak of something in the table.
  const doubt = budget
    ? "looks like a budget, and is not the one in use"
    : suggested.some((input) => isOfUse(proposal, input))
      ? `looks like ${quote(describeInput(suggested[0]).label)}, and is not in use`
      : (saysLimit && (isHere || isOfTable)) ||
          (isOfTable &&
            isOneAmount &&
            (isHere || limits.some(({ role = "", isUnlikely }) => !isUnlikely && !role.includes(": "))))
        ? "looks like a limit"
        : null;
  return { doubt, uses: likelyFirst(uses) };
}
