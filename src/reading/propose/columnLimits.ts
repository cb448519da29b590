import { periodKey } from "../../sheet/periods";
import { quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import { amountOf, glimpseOfFigures } from "../cells/survey";
import type { Item } from "../cells/survey";
import { ROLES } from "../choices";
import { holdsShares } from "./fields";
import type { List } from "./fields";
import { NOT_ADDED, SAYS_EACH_PERIOD, directionsOf, isAbout, isPlainLimit, resembles } from "./limitWords";
import { isSpare, measureLimits, measuresIn } from "./measures";
import { useOf } from "./offer";
import type { Use } from "./offer";
import { Proposal } from "./proposal";
import { inputsForCaption } from "./suggest";
import { columnOver } from "./surroundings";
import { inUnitOf } from "./units";

/** Any further column is a resource if it has a limit: in the table's foot, or by a caption such as "Staff available". */
export function columnLimits(proposal: Proposal, table: List, item: Item): Use[] {
  const { what, label, figures, under } = item;
  const measures = measuresIn(proposal, table);
  const byPeriod = measures.flatMap((measure) => measureLimits(proposal, table, item, measure));
  if (figures.length > 1) return byPeriod;
  const moving = measures.filter(({ moves }) => moves).flatMap(({ fields }) => fields);
  const all = table.columns.filter(
    (field) => field.isNumeric && field !== table.label && !table.codes.includes(field) && !moving.includes(field),
  );
  const resources = table.columns.filter(
    (field) => field.isNumeric && isSpare(proposal, field) && field.suggests.includes("ResourceUse"),
  );
  const shown = glimpseOfFigures(figures);
  const inAll = all.flatMap((field) => {
    const [figure] = inUnitOf(proposal, item, field);
    const isFree = isSpare(proposal, field);
    const isNamed =
      [label, ...item.captions].some((text) => isAbout(text, field.header)) &&
      periodKey(label) === periodKey(field.header);
    const isOnly =
      resources.length === 1 && resources[0] === field && String(inputsForCaption(label)) === "ResourceLimits";
    const isSaid = isFree && (under === undefined ? isNamed || isOnly : under === field.index);
    const isLikely =
      isSaid ||
      under === field.index ||
      (isFree &&
        (resembles(label, field.header) ||
          (columnOver(table, figures[0]) === field && field.index > table.label.index + 1)));
    const isAdded = figures[0].direction !== null || !(NOT_ADDED.test(plainWords(field.header)) || holdsShares(field));
    const isYearly =
      proposal.periods.length > 1 &&
      SAYS_EACH_PERIOD.test(plainWords(label)) &&
      !SAYS_EACH_PERIOD.test(plainWords(field.header));
    const isSure = isSaid && isAdded && !isYearly && isPlainLimit(item, figure, field.header);
    return directionsOf(item).flatMap(([direction, word, lead], k) => {
      const total = useOf(
        what,
        `${word} ${field.what}`,
        `${lead} ${shown} of ${quote(field.header || field.what)} in all`,
        () => {
          proposal.limits.push({ label: field.header || field.what, figure, direction, on: { column: field } });
          proposal.applied.set(field, `Limited by ${quote(label || what)}`);
        },
        isLikely && isAdded && (k === 0 || !figures[0].direction),
      );
      const each = useOf(
        what,
        `each ${word} ${field.what}`,
        `Only projects whose ${quote(field.header)} is ${lead.toLowerCase()} ${shown}`,
        () => {
          const bound = amountOf(figure);
          const fails = (value: number) =>
            direction === "<=" ? value > bound : direction === ">=" ? value < bound : value !== bound;
          const failing = field.numbers.flatMap((value, project) => (fails(value) ? project : []));
          proposal.mark(ROLES.never, failing, field);
          if (isFree) proposal.claim(field, "read", `Tested against ${quote(label)}`);
        },
        isLikely && !isAdded && isFree,
      );
      return [{ ...total, isSure: isSure && k === 0 }, each];
    });
  });
  return [...inAll, ...byPeriod];
}
