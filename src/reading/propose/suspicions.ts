import { isBlankOrDash, labelKey, labelText } from "../../sheet/labels";
import { periodLabel } from "../../sheet/periods";
import { plainWords } from "../../sheet/plainWords";
import { unitIn } from "../../sheet/units";
import { wordsOf } from "../cells/table";
import { VALUE_COLUMNS } from "../inputs/value";
import { holdsShares } from "./fields";
import type { Field } from "./fields";
import { Proposal } from "./proposal";

/** A kind of column that would change the answer if it were read. */
interface Suspicion {
  header: RegExp;
  applies: (field: Field, proposal: Proposal) => boolean;
  doubt: string;
  /** The roles and inputs that would apply it. */
  likely: string[];
}

const holdsAmounts = (field: Field) => field.isNumeric && !holdsShares(field);
/** The analyst who says which column is the cost has weighed the others. */
const isCostOpen = (proposal: Proposal, unless: RegExp) =>
  proposal.isGuessed("Outlays") && !proposal.spending.some(({ header }) => unless.test(plainWords(header)));

export const SUSPICIONS: Suspicion[] = [
  {
    header: /^(?:currency|ccy|units?|scale)$/,
    applies: ({ cells, header }) =>
      new Set(
        cells.flatMap((cell) => (/^c/i.test(header) ? labelKey(cell) || [] : (unitIn(labelText(cell)).scale ?? []))),
      ).size > 1,
    doubt: "differs between projects, and CapBud converts nothing",
    likely: [],
  },
  {
    header: /^(?:qty|quantity|units|number of units)$/,
    applies: ({ numbers, isNumeric }, proposal) =>
      isNumeric && numbers.some((count) => count !== 1) && isCostOpen(proposal, /total/),
    doubt: "may multiply the cost, if that is of one unit",
    likely: ["times cost"],
  },
  {
    header: /npv (?:min|max)|(?:min|max)(?:imum)? npv/,
    applies: ({ isNumeric }, proposal) =>
      isNumeric && !proposal.has("StdDevs") && !(proposal.has("NPVLow") && proposal.has("NPVHigh")),
    doubt: "may be one end of a range of NPV",
    likely: ["NPVLow", "NPVHigh"],
  },
  {
    header: /\b(?:chance|prob(?:ability)?|likelihood|success|failure|pof)\b/,
    applies: ({ isNumeric }, proposal) => isNumeric && !proposal.has("SuccessChance", "Means", "Scenarios"),
    doubt: "may be a chance that projects fail or succeed",
    likely: ["SuccessChance", "chance of failure"],
  },
  {
    header:
      /salvage|terminal|residual|scrap|resale|disposal|decommission|working capital|opex|operating|running|maintenance|\btax|(?:pv|value)(?: of)? costs/,
    applies: (field, proposal) =>
      holdsAmounts(field) && proposal.has("Inflows", "CashFlows") && !proposal.has(...VALUE_COLUMNS),
    doubt: "may belong in the NPV",
    likely: ["onto last flow", "off each flow"],
  },
  {
    header: /later|thereafter|future years|beyond|onwards|out ?years|contingency|installation/,
    applies: (field, proposal) =>
      holdsAmounts(field) &&
      (proposal.has("TotalBudget") || proposal.spending.length === 1) &&
      isCostOpen(proposal, /total|incl/),
    doubt: "may count against the budget",
    likely: ["onto cost"],
  },
  {
    header: /\b(?:actuals?|sunk|spent|paid|invoiced|incurred|to date|so far)\b/,
    applies: (field, proposal) =>
      holdsAmounts(field) && proposal.has("Approved", "ApprovedStarts") && !proposal.has("Spent"),
    doubt: "may be money that has gone, which counts even if its project is dropped",
    likely: ["Spent"],
  },
  {
    header: /\bgrants?\b|subsid|(?:external|match|third party|partner) fund|contribution|working interest/,
    applies: (field, proposal) =>
      field.isNumeric && !/margin|profit|npv/i.test(field.header) && isCostOpen(proposal, /\bnet\b|request|sought/),
    doubt: "may be a part of the cost that others pay",
    likely: ["off cost", "Outlays"],
  },
  {
    header: /\b(?:earliest|latest|start|deadline|(?:finish|complete|deliver)\w* by|due)\b/,
    applies: ({ cells }, proposal) =>
      proposal.periods.length > 1 && cells.every((cell) => isBlankOrDash(cell) || periodLabel(cell) !== null),
    doubt: "may say when each project can start",
    likely: ["EarliestStart", "LatestStart"],
  },
  {
    header: /\b(?:duration|(?:build|construction|lead) (?:time|period))\b/,
    applies: ({ isNumeric }, proposal) => isNumeric && proposal.spending.length === 1 && proposal.periods.length > 1,
    doubt: "is not read: each cost falls in one period, unless the costs have a column for each",
    likely: [],
  },
  {
    header: /^(?:(?:start|budget|fiscal|financial|spend|planned) )?(?:year|fy)$/,
    applies: (field, proposal) =>
      wordsOf(field).size > 1 &&
      proposal.spending.length === 1 &&
      /annual|year/i.test(proposal.inputs.get("Budgets")?.header ?? ""),
    doubt: "puts the projects in several years, and all their costs count against one budget",
    likely: [],
  },
];
