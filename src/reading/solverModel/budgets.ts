import type { Limit } from "../../model/model";

/** A limit with the words and number formats around its cells. */
export interface Candidate {
  limit: Limit;
  around: string[];
  formats: (string | null)[];
}

const MONEY =
  /\b(budget|costs?\b|capital|capex|invest|outlay|outflow|spend|spent|expen[sd]|cash|fund|money|price|salar|presupuesto|inversi|costo|custo|orçamento|kosten|coût)|[$€£¥₹]/i;
const NOT_MONEY =
  /\b(hours?|hrs|days?|time|staff|people|persons?|labou?r|fte|engineers?|programmers?|workers?|employees?|headcount|weight|kg|lbs?|volume|space|area|risk|emissions?|carbon|co2|number|count|calories|distance|miles|km|square|capacity|units|tons?|tonnes?)\b/i;
const PERIOD =
  /\b(?:year|yr|y|period|quarter|q|month|week|fy|t|año|ano|jahr)[ .=-]*(\d{1,4})\b|\b((?:19|20|21)\d\d)\b|\b(\d+)(?:st|nd|rd|th)? ?(?:year|yr|period|quarter|month)\b/i;

/**
 * The limits that are plainly caps on spending, in the order of their periods. The choice changes no portfolio's
 * standing: it only decides what reports call spending.
 */
export function findBudgets(candidates: Candidate[], projectCount: number, minimises: boolean): Candidate[] {
  const caps = candidates.filter(({ limit, around }) => {
    const isCap = !limit.direction && limit.limit > 0 && limit.use.some((amount) => amount > 0);
    return isCap && !NOT_MONEY.test(limit.label) && (MONEY.test(limit.label) || !NOT_MONEY.test(around.join(" ")));
  });
  const isMoney = ({ around, formats }: Candidate) =>
    MONEY.test(around.join(" ")) || formats.some((format) => /[$€£¥₹]/.test(format?.replace(/\[\$-\w+\]/g, "") ?? ""));
  const periodOf = ({ limit }: Candidate) => Number(PERIOD.exec(limit.label)?.slice(1).find(Boolean));

  const dated = caps.filter((cap) => !Number.isNaN(periodOf(cap))).sort((a, b) => periodOf(a) - periodOf(b));
  const [first] = dated.map(periodOf);
  const isSeries =
    dated.length > 1 && (first <= 1 || first >= 20) && dated.every((cap, t) => periodOf(cap) === first + t);
  const spendsOnly = ({ limit }: Candidate) => limit.use.every((amount) => amount >= 0);
  if (isSeries && dated.every(spendsOnly) && (dated.some(isMoney) || !caps.some(isMoney))) return dated;

  // A cap on one division's spending is not the budget, so the budget must concern nearly every project.
  const broad = caps.filter((cap) => spendsOnly(cap) && cap.limit.use.filter(Boolean).length >= 0.8 * projectCount);
  const money = broad.filter(isMoney);
  if (money.length === 1) return money;
  return broad.length === 1 && !minimises ? broad : [];
}
