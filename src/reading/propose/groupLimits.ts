import { labelKey, labelText, roughNumber } from "../../sheet/labels";
import { quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import { markOf } from "../cells/marks";
import { glimpseOfFigures } from "../cells/survey";
import type { Item } from "../cells/survey";
import { wordsOf } from "../cells/table";
import type { GroupScope } from "../mapping";
import { holding } from "./fields";
import type { Field, List } from "./fields";
import { SOUNDS_LIKE_RESULT, directionsOf, mayBeLimit, stemOf } from "./limitWords";
import { useOf } from "./offer";
import type { Use } from "./offer";
import { Proposal } from "./proposal";
import { inUnitOf } from "./units";

const MOST_GROUPS = 12;

const groupings = new WeakMap<List, { field: Field; key: string; members: number[] }[]>();

/** The sets of projects that share a word in some column or stand under one heading. */
function groupsIn(table: List) {
  const sections = {
    ...table.label,
    index: -1,
    what: "section",
    header: "section",
    ...holding(table.projects.map(({ section }) => section ?? null)),
  };
  const fields = [...table.columns.filter((field) => !field.isNumeric && field !== table.label), sections];
  const groups =
    groupings.get(table) ??
    fields.flatMap((field) => {
      const words = [...wordsOf(field)].filter(([key]) => key !== "");
      return words.length < field.cells.length || words.length === 1
        ? words.map(([key, members]) => ({ field, key, members }))
        : [];
    });
  groupings.set(table, groups);
  return groups;
}

/** A figure may limit the spend or the number of all the projects, or of those in a group that its caption names. */
export function groupLimits(proposal: Proposal, table: List, item: Item): Use[] {
  const { what, label, figures } = item;
  const { spending } = proposal;
  const words = ` ${labelKey(label).replace(/[^\p{L}\d]+/gu, " ")} `;
  const isNamed = ({ key }: { key: string }) =>
    key.length > 1 && markOf(key) === undefined && words.includes(` ${key.replace(/[^\p{L}\d]+/gu, " ").trim()} `);
  const all = groupsIn(table);
  const named = all.filter(isNamed);
  const groups = named.length > 0 ? named : all.length <= MOST_GROUPS ? all : [];
  const converted = inUnitOf(proposal, item, spending.at(0));
  const value = (roughNumber(converted[0].cell) ?? NaN) * (converted[0].factor ?? 1);
  const shown = glimpseOfFigures(figures);
  const cheapest = Math.min(
    ...spending.map(({ numbers }) =>
      numbers.reduce((least, cost) => (cost ? Math.min(least, Math.abs(cost)) : least), Infinity),
    ),
  );
  const isCount = figures.length === 1 && Number.isInteger(value) && value <= table.projects.length;
  const saysCount = /\b(?:projects?|schemes?|number|count)\b/.test(words);
  const periods = converted.map(({ period }, t) =>
    period
      ? spending.findIndex((field) => field.period?.key === period.key)
      : figures.length === spending.length
        ? t
        : -1,
  );
  const isByPeriod = spending.length > 1 && !periods.includes(-1);
  const measures: {
    measure: GroupScope["measure"] | "periods" | "each";
    name: string;
    of: string;
    isLikely: boolean;
  }[] = [
    ...(isByPeriod ? [{ measure: "periods" as const, name: "spend", of: "of spend, by period,", isLikely: true }] : []),
    ...(figures.length === 1 && !isByPeriod
      ? [
          {
            measure: "spend" as const,
            name: "spend",
            of: "of spend",
            isLikely: value >= cheapest && !(isCount && saysCount),
          },
        ]
      : []),
    ...(figures.length === 1 && !isByPeriod && spending.length > 1
      ? [
          {
            measure: "each" as const,
            name: "spend a period",
            of: "of spend in each period",
            isLikely: value >= cheapest,
          },
        ]
      : []),
    ...(isCount
      ? [{ measure: "projects" as const, name: "projects", of: "projects", isLikely: saysCount || value < cheapest }]
      : []),
    ...(figures.length === 1 && value > 0 && value < 1
      ? [{ measure: "share" as const, name: "share", of: "as a share of all spend", isLikely: value < cheapest }]
      : []),
  ];
  const whole = { field: null, key: "", members: [...table.projects.keys()] };
  return [...groups, whole].flatMap(({ field, key, members }) => {
    const group = field ? labelText(field.cells[members[0]]) : "All projects";
    const isSaid = field ? named.length > 0 : named.length === 0 && saysCount;
    const isPlain =
      named.length === 1 &&
      stemOf(label) === stemOf(key) &&
      mayBeLimit(item) &&
      !SOUNDS_LIKE_RESULT.test(plainWords(label));
    return measures
      .filter(({ measure }) => field || measure === "projects" || measure === "spend")
      .flatMap(({ measure, name, of, isLikely }) =>
        directionsOf(item)
          .filter(([direction]) => direction !== "=")
          .map(([direction, word, lead], k) => {
            const apply = () => {
              const pairs =
                measure === "periods"
                  ? converted.map((figure, t) => [figure, periods[t]] as const)
                  : measure === "each"
                    ? spending.map((_, t) => [converted[0], t] as const)
                    : [[measure === "spend" ? converted[0] : figures[0], measure] as const];
              for (const [figure, each] of pairs)
                proposal.limits.push({ label: group, figure, direction, on: { members, measure: each } });
              if (field && field.index >= 0 && !proposal.applied.has(field))
                proposal.claim(field, "read", "Groups for limits");
            };
            const use = useOf(
              what,
              `${word} ${name}${field ? ` in ${field.what}: ${group}` : ""}`,
              `${lead} ${shown} ${of} ${field ? `in ${quote(group)}` : "in all"}`,
              apply,
              isSaid && isLikely && (field !== null || measure === "projects"),
            );
            const isSure =
              field !== null &&
              isPlain &&
              isLikely &&
              k === 0 &&
              converted[0].factor === undefined &&
              (measure === "periods" || (measure === "spend" && spending.length === 1));
            return { ...use, isSure };
          }),
      );
  });
}
