import { isBlankOrDash, roughNumber } from "../../sheet/labels";
import { periodName, withoutPeriod } from "../../sheet/periods";
import type { Period } from "../../sheet/periods";
import { quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import { sumOf } from "../../sheet/sequence";
import { glimpseOfFigures } from "../cells/survey";
import type { Figure, Item } from "../cells/survey";
import { areaAround, headerOfAll } from "../cells/table";
import { measureParts } from "../inputs/measures";
import type { MeasureInput } from "../inputs/measures";
import type { Field, List } from "./fields";
import {
  SAYS_ALL_PERIODS,
  SAYS_EACH_PERIOD,
  directionsOf,
  isAbout,
  isPlainLimit,
  mayBeLimit,
  resembles,
  stemOf,
} from "./limitWords";
import { answerWith, useOf } from "./offer";
import type { Use } from "./offer";
import { Proposal } from "./proposal";
import { groupSeries, isTotalColumn } from "./series";
import { columnOver } from "./surroundings";
import { inUnitOf } from "./units";

/** Columns that are a measure, or could be one. */
export interface Measure {
  input: MeasureInput;
  name: string;
  fields: Field[];
  /** Its columns are periods, and so move with the start. */
  moves: boolean;
}

export function measureIn(proposal: Proposal, { index }: Field): MeasureInput | undefined {
  return [...proposal.inputs.keys()].find(
    (input): input is MeasureInput =>
      input.startsWith("Measure_") && proposal.columnsOf(input).some((field) => field.index === index),
  );
}

/** Whether a column has no role that a limit on it would be at odds with. */
export function isSpare(proposal: Proposal, field: Field): boolean {
  const input = proposal.inputIn(field);
  return (
    (!input || input === "ResourceUse" || input.startsWith("Measure_")) && !isTotalColumn(field, proposal.spending)
  );
}

const areAlike = (a: Period | null, b: Period | null) => a && b && a.kind.endsWith("year") === b.kind.endsWith("year");

/** The measures that have been taken, and then each series and each other column of amounts. */
export function measuresIn(proposal: Proposal, table: List): Measure[] {
  const { periods } = proposal;
  const taken = [...proposal.inputs.keys()].filter((input): input is MeasureInput => input.startsWith("Measure_"));
  const spare = table.columns.filter(
    (field) =>
      (field.isNumeric || (field.period && field.cells.every(isBlankOrDash))) &&
      field !== table.label &&
      !table.codes.includes(field) &&
      isSpare(proposal, field) &&
      !measureIn(proposal, field),
  );
  // "Line 1" and "Line 2" are two things, and no periods.
  const sets = [
    ...groupSeries(spare.filter(({ period }) => period?.label)),
    ...spare.filter(({ period }) => !period?.label).map((field) => [field]),
  ].filter((fields) => fields.some(({ isNumeric }) => isNumeric));
  const used = new Set(taken);
  const measureOf = (input: MeasureInput, fields: Field[]): Measure => ({
    input,
    name: measureParts(input)!.measure,
    fields,
    moves:
      fields.length > 1 ||
      Boolean(periods.length > 1 && fields[0].period?.label && areAlike(fields[0].period, periods[0])),
  });
  return [
    ...taken.flatMap((input) =>
      proposal.columnsOf(input).length > 0 ? [measureOf(input, proposal.columnsOf(input))] : [],
    ),
    ...sets.map((fields) => {
      const [{ header, what, period, index }] = fields;
      const names = [
        header.replace(period?.label ?? "", "").replace(/\([^)]*\)|\[[^\]]*\]/g, ""),
        what,
        `Amount ${index + 1}`,
      ];
      const inputs = names.filter((name) => /\p{L}/u.test(name)).map((name) => proposal.measureNamed("Measure", name));
      const input = inputs.find((each) => !used.has(each)) ?? inputs[0];
      used.add(input);
      return measureOf(input, fields);
    }),
  ];
}

export function takeMeasure(proposal: Proposal, { input, fields }: Measure): void {
  proposal.take(input, { columns: fields });
}

/** A column may be made a measure, with the rest of its series. Its limit is then asked for. */
export function measureUses(proposal: Proposal, table: List, field: Field): Use[] {
  const measure = measuresIn(proposal, table).find(({ fields }) => fields.includes(field));
  if (!measure) return [];
  const label = `Set a limit or a target on ${measure.fields.length > 1 ? quote(headerOfAll(measure.fields)) : "it"}`;
  return [{ ...proposal.answerOf(measure.input, measure.fields, label), isUnlikely: true }];
}

/** The ways in which some figures could limit a measure period by period, or over its periods together. */
export function measureLimits(proposal: Proposal, table: List, item: Item, measure: Measure): Use[] {
  const { what, label, under } = item;
  const { input, name, fields, moves } = measure;
  const [{ header }] = fields;
  const [words, count] = [plainWords(label), proposal.periods.length];
  const typed = inUnitOf(proposal, item, fields[0]);
  const over = typed.map((figure) => fields.find((field) => field === columnOver(table, figure)));
  const isUnder = moves && !over.includes(undefined);
  const isNamed = [label, ...item.captions].some((text) => isAbout(text, header) || isAbout(text, name));
  // One figure after a caption that names the measure may stand under any of its columns.
  const isPlaced =
    isUnder && (typed.length > 1 || under !== undefined || !isNamed || over[0] !== fields[0] || fields.length === 1);
  const inOrder =
    typed.length > 1
      ? [fields.map(({ period }) => period), proposal.periods].find(({ length }) => length === typed.length)
      : [];
  const figures = typed.map((figure, k) => ({
    ...figure,
    period: figure.period?.label ? figure.period : ((isPlaced ? over[k]?.period : inOrder?.at(k)) ?? null),
  }));
  const isLone = figures.length === 1 && !figures[0].period;
  const fits =
    isLone ||
    figures.every(({ period }) => period?.label && areAlike(period, moves ? fields[0].period : proposal.periods[0]));
  if (!fits || (!moves && count < 2) || (under !== undefined && !isUnder)) return [];

  const isSaid = under !== undefined || isNamed || (isUnder && stemOf(label) === "");
  // In any language, figures for a series' periods may limit it if they lie between one project's amount and the sum.
  const isOfItsSize = ({ cell, period }: Figure) => {
    const [value, numbers] = [
      roughNumber(cell) ?? NaN,
      fields.find((field) => field.period?.key === period?.key)?.numbers,
    ];
    return numbers?.some((amount) => amount > 0 && amount <= value) && value <= sumOf(numbers);
  };
  const isWanting =
    moves && !proposal.has(input) && figures.length > 1 && (mayBeLimit(item) || figures.some(isOfItsSize));
  const isLikely =
    (isSaid || isUnder || resembles(label, header) || isWanting) && (moves || !isLone || SAYS_EACH_PERIOD.test(words));
  const saysAll = under === undefined && SAYS_ALL_PERIODS.test(words);
  const saysEach = SAYS_EACH_PERIOD.test(words) || (/available|capacity/.test(words) && !saysAll);
  const isSure =
    moves && isSaid && (isLone ? saysEach : figures.length > 1 || !saysAll) && isPlainLimit(item, typed[0], header);
  const shown = `${glimpseOfFigures(item.figures)} of ${quote(name)}`;
  const first = figures[0].period;
  const when = isLone ? "in each period" : figures.length > 1 ? "by period" : `in ${periodName(first!.label!)}`;
  // One number holds in each budget period, and the measure may have more.
  const spread = isLone && fields.length > count ? fields.map(({ period }) => ({ ...figures[0], period })) : figures;
  const to = first
    ? proposal.periods.findIndex((period) => period?.key === first.key)
    : Math.max(count, fields.length) - 1;

  return directionsOf(item).flatMap(([direction, word, lead], k) => {
    const families =
      direction === "="
        ? (["Most", "Least"] as const)
        : direction === "<="
          ? (["Most"] as const)
          : (["Least"] as const);
    const sides = families.map((family) => proposal.measureNamed(family, name));
    const isOffered = isLikely && (k === 0 || !figures[0].direction);
    const text = `${lead} ${shown} ${when}${moves ? "" : ", counted when a project starts"}`;
    const limit = () => {
      takeMeasure(proposal, measure);
      for (const side of sides)
        proposal.place(side, { figures: [...figuresOf(proposal, side), ...spread] }, name, "guess");
    };
    const isTaken = sides.some((side) =>
      figuresOf(proposal, side).some(
        ({ period, area }) =>
          !spread.some((own) => own.area === area) &&
          (!period || isLone || spread.some((own) => own.period?.key === period.key)),
      ),
    );
    const byPeriod = isTaken
      ? { ...answerWith(sides[0], item, `${text}, in place of its other limit`), isUnlikely: !isOffered }
      : {
          ...useOf(what, `${word} ${name} by period`, text, limit, isOffered),
          isSure: isSure && k === 0,
          fills: [input, ...sides],
        };
    if (!moves || figures.length > 1 || fields.length === 1 || to < 1) return [byPeriod];
    const total = () => {
      takeMeasure(proposal, measure);
      const on = { members: [...table.projects.keys()], measure: input, from: 0, to };
      proposal.limits.push({ label: "All projects", figure: figures[0], direction, on });
    };
    const span = first ? `up to ${periodName(first.label!)}` : "over all periods";
    return [
      byPeriod,
      useOf(
        what,
        `${word} ${name} in all`,
        `${lead} ${shown} in all, ${span}`,
        total,
        isOffered && under === undefined,
      ),
    ];
  });
}

function figuresOf({ inputs }: Proposal, input: MeasureInput): Figure[] {
  const place = inputs.get(input)?.place;
  return place && "figures" in place ? place.figures : [];
}

/** A limit that was given finds its columns by their header, and columns that were given are asked for their limit. */
export function settleMeasures(proposal: Proposal, table: List): void {
  if (proposal.isNamed) return;
  for (const measure of measuresIn(proposal, table)) {
    const { input, name, fields, moves } = measure;
    const sides = (["Most", "Least"] as const).map((family) => proposal.measureNamed(family, name));
    if (proposal.has(...sides)) takeMeasure(proposal, measure);
    const isLimited = proposal.limits.some(({ on }) =>
      "column" in on ? fields.includes(on.column as Field) : on.measure === input,
    );
    if (proposal.inputs.get(input)?.basis !== "user" || isLimited || proposal.has(...sides, "GroupLimits")) continue;
    const answers = proposal.freeItems
      .filter((item) => mayBeLimit(item) || resembles(item.label, withoutPeriod(fields[0].header)))
      .slice(0, MOST_OFFERED)
      .map((item) => {
        const [[direction, , lead]] = directionsOf(item);
        return answerWith(sides[Number(direction === ">=")], item, `${lead} ${quote(item.label || item.what)}`);
      });
    const none = { label: "It has neither", choices: { set: { [input]: undefined } }, flags: `no --set ${input}` };
    const text = `What is the most or the least that ${quote(name)} may come to${moves ? " in each period" : ""}?`;
    proposal.ask({ text, area: areaAround(table, fields), answers: [...answers, none], typed: sides });
  }
}

const MOST_OFFERED = 8;
