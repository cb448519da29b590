import { roughNumber } from "../../sheet/labels";
import { periodKey, withoutPeriod } from "../../sheet/periods";
import { quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import { glimpseOfFigures } from "../cells/survey";
import type { Item } from "../cells/survey";
import { cellAt, headerOfAll } from "../cells/table";
import { holdsShares } from "./fields";
import type { Field, List } from "./fields";
import { NOT_ADDED, SOUNDS_LIKE_RESULT, directionsOf, mayBeLimit, resembles, stemOf } from "./limitWords";
import { useOf } from "./offer";
import type { Use } from "./offer";
import { Proposal } from "./proposal";
import { groupSeries, isTotalColumn } from "./series";
import { inputsForCaption } from "./suggest";
import { columnOver } from "./surroundings";
import { inUnitOf } from "./units";

/** Any further column is a resource if it has a limit: in the table's foot, or by a caption such as "Staff available". */
export function columnLimits(proposal: Proposal, table: List, item: Item): Use[] {
  const { what, label, figures, under } = item;
  const isCandidate = (field: Field) => field.isNumeric && field !== table.label && !table.codes.includes(field);
  const all = table.columns.filter(isCandidate);
  const isFree = (field: Field) =>
    [null, "ResourceUse"].includes(proposal.inputIn(field)) && !isTotalColumn(field, proposal.spending);
  const sets =
    figures.length === 1
      ? all.map((field) => [field])
      : groupSeries(all.filter(isFree)).filter((fields) => fields.every(({ period }) => period) && fields.length > 1);
  const resources = all.filter((field) => isFree(field) && field.suggests.includes("ResourceUse"));
  const shown = glimpseOfFigures(figures);
  return sets.flatMap((fields) => {
    const [field] = fields;
    const converted = inUnitOf(proposal, item, field);
    const paired = fields.map(({ period }, t) =>
      figures[0].period && fields.length > 1
        ? converted.find((figure) => figure.period?.key === period?.key)
        : converted.length === fields.length
          ? converted[t]
          : undefined,
    );
    if (paired.includes(undefined)) return [];
    const name = fields.length > 1 ? withoutPeriod(field.header) : field.what;
    const isNamed =
      stemOf(label) !== "" &&
      [label, ...item.captions].some((text) => stemOf(text) === stemOf(field.header)) &&
      (fields.length > 1 || periodKey(label) === periodKey(field.header));
    const isOnly =
      resources.length === 1 && resources[0] === field && String(inputsForCaption(label)) === "ResourceLimits";
    const isSaid = isFree(field) && (under === undefined ? isNamed || isOnly : under === field.index);
    const isLikely =
      isSaid ||
      under === field.index ||
      (isFree(field) &&
        (resembles(label, field.header) ||
          (columnOver(table, figures[0]) === field && field.index > table.label.index + 1)));
    const isAdded = figures[0].direction !== null || !(NOT_ADDED.test(plainWords(field.header)) || holdsShares(field));
    const isUnsure =
      converted[0].factor !== undefined ||
      !mayBeLimit(item) ||
      SOUNDS_LIKE_RESULT.test(plainWords(label).replace(plainWords(field.header), ""));
    return directionsOf(item).flatMap(([direction, word, lead], k) => {
      const total = useOf(
        what,
        `${word} ${name}`,
        `${lead} ${shown} of ${quote(headerOfAll(fields))} in all`,
        () => {
          fields.forEach((column, t) =>
            proposal.limits.push({
              label: column.header || column.what,
              figure: paired[t]!,
              direction,
              on: { column },
            }),
          );
          for (const column of fields) proposal.applied.set(column, `Limited by ${quote(label || what)}`);
        },
        isLikely && isAdded && (k === 0 || !figures[0].direction),
      );
      const each = useOf(
        what,
        `each ${word} ${name}`,
        `Only projects whose ${quote(field.header)} is ${lead.toLowerCase()} ${shown}`,
        () => {
          const bound = (roughNumber(converted[0].cell) ?? 0) * (converted[0].factor ?? 1);
          const fails = (value: number) =>
            direction === "<=" ? value > bound : direction === ">=" ? value < bound : value !== bound;
          field.numbers.forEach(
            (value, project) =>
              fails(value) && proposal.marks.push({ input: "RuledOut", project, area: cellAt(table, project, field) }),
          );
          if (isFree(field)) proposal.claim(field, "read", `Tested against ${quote(label)}`);
        },
        isLikely && !isAdded && isFree(field),
      );
      return [{ ...total, isSure: isSaid && isAdded && k === 0 && !isUnsure }, ...(fields.length === 1 ? [each] : [])];
    });
  });
}
