import { isMinimised, outlaysOf } from "../../model/model";
import type { Model } from "../../model/model";
import { typedPeriods } from "../../model/starts";
import { SHEET_COLUMNS } from "../../sheet/address";
import { COUNT_FORMAT, formatNumber, numberFormatFor } from "../../sheet/numberFormats";
import { periodName } from "../../sheet/periods";
import { CUTS_SHEET } from "../../sheet/resultSheetNames";
import { SheetBuilder } from "../../sheet/sheetBuilder";
import type { SheetPlan } from "../../sheet/sheetPlan";
import type { Cut, CutKind, Solution } from "../../solver/solution";
import { capitalised, totalName } from "../story/voice";

const MOST_ROWS = 1_000;
/** Keeps the sheet quick to write, and the workbook small, however many projects there are. */
const MOST_FIGURES = 100_000;

const LEADING_WIDTHS = [7, 10, 12, 16, 40, 14];

/** What a funding cut bounds takes a sentence. */
const WRAPPED = { style: "list", width: 44 } as const;

const KIND_LABELS: Record<CutKind, string> = {
  paper: "Klevorick",
  tangent: "Tangent",
  interaction: "Interaction",
  feasibility: "Feasibility",
  floor: "Downside floor",
  confidence: "Budget confidence",
  funding: "Funding",
};

export function cutsSheet(model: Model, solution: Solution): SheetPlan {
  const { cuts: history, cutCount, method } = solution;
  const labels = columnLabels(model, solution);
  const fits = LEADING_WIDTHS.length + labels.length <= SHEET_COLUMNS;
  const cuts = fits ? history.slice(0, Math.min(MOST_ROWS, Math.floor(MOST_FIGURES / labels.length))) : [];
  const sheet = new SheetBuilder(CUTS_SHEET, LEADING_WIDTHS);
  sheet.title("The cuts that prove the bound");
  sheet.paragraph(explanation(model), "note");
  if (cuts.length < cutCount) {
    const counts = `${formatNumber(cuts.length)} of ${formatNumber(cutCount)}`;
    sheet.paragraph(`The history is cut short: it shows the first ${counts} cuts.`, "warning");
  } else if (cuts.length === 0) {
    sheet.paragraph(method === "linearised" ? "The linearised method makes no cuts." : "No cuts were made.");
  } else sheet.row++;

  sheet.row++;
  const format = numberFormatFor(cuts.flatMap(({ figures }) => figures));
  const constants = cuts.map(({ constant }) => constant);
  const [numbers] = sheet.table([
    { header: "Cut", cells: cuts.map((_, k) => k + 1), format: COUNT_FORMAT },
    { header: "Iteration", cells: cuts.map(({ iteration }) => iteration), format: COUNT_FORMAT },
    { header: "Kind", cells: cuts.map(({ kind }) => KIND_LABELS[kind]) },
    { header: "Bounded part", cells: cuts.map(({ bounds }) => bounds), ...(model.financing && WRAPPED) },
    { header: "Candidate", cells: cuts.map((cut) => describeCandidate(labels, cut)) },
    { header: "Constant", cells: constants, format: numberFormatFor(constants) },
    ...(fits ? labels : []).map((header, i) => ({ header, cells: cuts.map(({ figures }) => figures[i]), format })),
  ]);
  return { ...sheet.finish(), freeze: { rows: numbers.row, columns: 0 } };
}

function explanation(model: Model): string {
  const { delays, floor, overruns } = model;
  const sentences = [
    "Each row holds for every portfolio within the budgets and rules: the bounded part is at most the constant plus " +
      "the re-evaluation figures of the projects chosen. Those figures stand under the projects' names. The candidate " +
      "is the portfolio at which the cut was made; a share in brackets means that a project was only partly in it.",
    delays && "A project has a column for each start that it is offered.",
    model.financing &&
      "A funding cut names sources of money that the candidate overdraws. Its constant is what they hold, with any " +
        "interest. A project's figure is minus the least that it must take from them, once the other funds have paid " +
        "all that they may. No portfolio can be paid for whose sum is less than 0.",
    (floor ?? overruns) &&
      "A cut on a floor or a confidence bounds the room that is left, so it rules out whatever sums to less than 0.",
    isMinimised(model) && `${capitalised(totalName(model))} is minimised, so the cuts bound its negative.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

/** What each of a cut's figures stands for: a project, or with delays a project at one start. */
function columnLabels(model: Model, { columns }: Solution): string[] {
  if (!columns) return model.projects;
  const [outlays, { first }] = [outlaysOf(model), typedPeriods(model)];
  return columns.map(
    ({ project, delay }) => `${model.projects[project]} from ${periodName(outlays[first[project] + delay].label)}`,
  );
}

function describeCandidate(labels: string[], { candidate }: Cut): string {
  const members = candidate.flatMap((y, i) => {
    const share = Number(y.toFixed(3));
    return share === 0 ? [] : [share === 1 ? labels[i] : `${labels[i]} (${share})`];
  });
  return members.join(", ") || "No projects";
}
