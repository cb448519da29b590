import { labelText, roughNumber } from "../../sheet/labels";
import { listOf, quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import { markOf } from "../cells/marks";
import { glimpseOfFigures } from "../cells/survey";
import type { Figure, Item } from "../cells/survey";
import { wordsOf } from "../cells/table";
import type { GroupScope } from "../mapping";
import { holding } from "./fields";
import type { Field, List } from "./fields";
import { SOUNDS_LIKE_RESULT, directionsOf, mayBeLimit, stemOf } from "./limitWords";
import { mentions } from "./mentions";
import { useOf } from "./offer";
import type { Use } from "./offer";
import { Proposal } from "./proposal";
import type { Amount } from "./sentences";
import { inUnitOf } from "./units";

const MOST_GROUPS = 12;

/** The projects that share a word in some column or stand under one heading. */
export interface Group {
  field: Field | null;
  label: string;
  members: number[];
}

const groupings = new WeakMap<List, Map<Field, Group[]>>();

export function groupingsOf(table: List): Map<Field, Group[]> {
  if (groupings.has(table)) return groupings.get(table)!;
  const sections = holding(table.projects.map(({ section }) => section ?? null));
  const fields = [
    ...table.columns.filter(
      (field) => field !== table.label && (!field.isNumeric || field.suggests.includes("Groups")),
    ),
    { ...table.label, index: -1, what: "section", header: "section", ...sections },
  ];
  const entries = fields.flatMap((field): [Field, Group[]][] => {
    const groups = [...wordsOf(field)].flatMap(([key, members]) =>
      key === "" ? [] : [{ field, label: labelText(field.cells[members[0]]), members }],
    );
    return groups.length > 0 && (groups.length < field.cells.length || groups.length === 1) ? [[field, groups]] : [];
  });
  return groupings.set(table, new Map(entries)).get(table)!;
}

export function groupsNamedIn(table: List, text: string): Group[] {
  const all = [...groupingsOf(table).values()].flat();
  return all.filter(({ field, label }) => !field?.isNumeric && markOf(label) === undefined && mentions(text, label));
}

export function groupingsNamedIn(table: List, text: string): Field[] {
  return [...groupingsOf(table).keys()].filter(({ header, index }) => index >= 0 && mentions(text, plainWords(header)));
}

/** What a limit could be on: one group, each group of a column, or all the projects. */
interface Scope {
  role: string;
  words: string;
  groups: Group[];
  isSaid: boolean;
}

/** What a sentence says besides its figure. It is asked about in any case, so more is likely than for a caption. */
interface Sentence {
  projects: number[];
  kind: Amount["kind"];
}

function scopesOf(table: List, text: string, sentence?: Sentence): Scope[] {
  const [all, named, headed] = [groupingsOf(table), groupsNamedIn(table, text), groupingsNamedIn(table, text)];
  const groups = [...all.values()].flat();
  const members = sentence?.projects ?? [];
  const names = listOf(members.map((project) => quote(table.projects[project].label)));
  const isOpen = named.length === 0 && members.length < 2;
  const each = (field: Field, some: Group[], isSaid: boolean) => ({
    role: ` in each ${field.what}`,
    words: `in each ${quote(field.header || field.what)}`,
    groups: some,
    isSaid,
  });
  return [
    ...(members.length > 1
      ? [{ role: " in those", words: `among ${names}`, groups: [{ field: null, label: names, members }], isSaid: true }]
      : []),
    ...(named.length > 0 ? named : groups.length <= MOST_GROUPS ? groups : []).map((group) => ({
      role: ` in ${group.field?.what}: ${group.label}`,
      words: `in ${quote(group.label)}`,
      groups: [group],
      isSaid: named.length > 0,
    })),
    ...[...all].flatMap(([field, some]) =>
      some.length > 1 ? [each(field, some, isOpen && headed.includes(field))] : [],
    ),
    {
      role: "",
      words: "in all",
      groups: [{ field: null, label: "All projects", members: [...table.projects.keys()] }],
      isSaid: isOpen && (sentence ? headed.length === 0 : SAYS_COUNT.test(text)),
    },
  ];
}

const SAYS_COUNT = /\b(?:projects?|schemes?|number|count)\b/i;

/** What a figure could measure, with each limit that it would then set. */
interface Measure {
  name: string;
  words: string;
  limits: [Figure, GroupScope["measure"]][];
  isLikely: boolean;
}

function measuresOf(proposal: Proposal, table: List, item: Item, kind: Amount["kind"] = "number"): Measure[] {
  const { spending } = proposal;
  const converted = inUnitOf(proposal, item, spending.at(0));
  const [[typed], [first]] = [item.figures, converted];
  const periods = converted.map(({ period }, t) =>
    period
      ? spending.findIndex((field) => field.period?.key === period.key)
      : converted.length === spending.length
        ? t
        : -1,
  );
  const isByPeriod = spending.length > 1 && !periods.includes(-1);
  const isOne = converted.length === 1;
  const value = (roughNumber(first.cell) ?? NaN) * (first.factor ?? 1);
  const cheapest = spending
    .flatMap(({ numbers }) => numbers)
    .reduce((least, cost) => (cost ? Math.min(least, Math.abs(cost)) : least), Infinity);
  const isCount = isOne && kind === "number" && Number.isInteger(value) && value <= table.projects.length;
  const [saysCount, isMoney] = [SAYS_COUNT.test(item.label), kind === "money" || value >= cheapest];
  const isSpend = isOne && !isByPeriod && kind !== "share";
  const measures: [boolean, string, string, Measure["limits"], boolean][] = [
    [isByPeriod, "spend", "of spend, by period,", converted.map((figure, t) => [figure, periods[t]]), true],
    [isSpend, "spend", "of spend", [[first, "spend"]], isMoney && !(isCount && saysCount)],
    [
      isSpend && spending.length > 1,
      "spend a period",
      "of spend in each period",
      spending.map((_, t) => [first, t]),
      isMoney,
    ],
    [
      isCount,
      "projects",
      value === 1 ? "project" : "projects",
      [[typed, "projects"]],
      saysCount || !isMoney || typed.factor === 1,
    ],
    [
      isOne && kind !== "money" && value > 0 && value < 1,
      "share",
      "as a share of all spend",
      [[typed, "share"]],
      kind === "share" || !isMoney,
    ],
  ];
  return measures.flatMap(([holds, name, words, limits, isLikely]) =>
    holds ? [{ name, words, limits, isLikely }] : [],
  );
}

/** A figure may limit the spend or the number of all the projects, or of those in a group that its words name. */
export function groupLimits(proposal: Proposal, table: List, item: Item, sentence?: Sentence): Use[] {
  const { what, label, figures } = item;
  const measures = measuresOf(proposal, table, item, sentence?.kind);
  const scopes = scopesOf(table, label, sentence);
  const isPlain =
    scopes.filter(({ isSaid }) => isSaid).length === 1 &&
    mayBeLimit(item) &&
    !SOUNDS_LIKE_RESULT.test(plainWords(label));
  return scopes.flatMap(({ role, words, groups, isSaid }) =>
    measures
      .filter(({ name, limits }) => role !== "" || (name !== "share" && typeof limits[0][1] !== "number"))
      .flatMap(({ name, words: measured, limits, isLikely }) =>
        directionsOf(item).map(([direction, word, lead], k) => {
          const [{ field }] = groups;
          const apply = () => {
            for (const { label, members } of groups)
              for (const [figure, measure] of limits)
                proposal.limits.push({ label, figure, direction, on: { members, measure } });
            if (field && field.index >= 0 && !proposal.applied.has(field))
              proposal.claim(field, "read", "Groups for limits");
          };
          const text = `${lead} ${glimpseOfFigures(figures)} ${measured} ${words}`;
          const use = useOf(
            what,
            `${word} ${name}${role}`,
            text,
            apply,
            isSaid && isLikely && (role !== "" || name === "projects"),
          );
          const isOfSpend = name === "spend" && (limits[0][1] !== "spend" || proposal.spending.length === 1);
          const isOfGroup = field !== null && groups.length === 1 && stemOf(label) === stemOf(groups[0].label);
          const isAsTyped = k === 0 && direction !== "=" && limits[0][0].factor === undefined;
          return { ...use, isSure: isPlain && !use.isUnlikely && isOfSpend && isOfGroup && isAsTyped };
        }),
      ),
  );
}
