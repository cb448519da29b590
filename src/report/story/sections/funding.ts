import { FUNDING_SHEET } from "../../../sheet/resultSheetNames";
import { describeContributions, describeDebt, describeRest, fundingOf, periodNames, whenUsedUp } from "../funding";
import type { Section, TableColumn } from "../story";
import { amounts, column, columnOf, projectColumns, section, table, text } from "../tables";
import type { Telling } from "../tables";
import { capitalised } from "../voice";

/** The statement of sources and uses: a line for each source and for each period of a loan, and then the detail. */
export function fundingSections(telling: Telling): Section[] {
  const { model, portfolio } = telling;
  if (!model.financing) return [];
  const funding = fundingOf(model, portfolio);
  const payers = funding.payers.some(({ fund }) => fund !== null) ? funding.payers : [];
  const loans = funding.budget.some(({ debt }) => debt > 0) ? funding.budget : [];
  const periods = periodNames(model).map(capitalised);
  const peers = funding.payers.map(({ paid, unspent }) => paid + unspent);
  const money = <Row>(header: string, rows: Row[], of: (row: Row) => number, role: TableColumn["role"] = "figure") =>
    column(role, header, amounts(telling, "cost", rows.map(of), [...peers, ...rows.map(of)]));

  const whens = payers.map((payer) => whenUsedUp(model, payer)).map((when) => when && capitalised(when));
  const sources = [
    columnOf("name", "Source", payers, ({ label }) => label),
    money("Has", payers, ({ paid, unspent }) => paid + unspent, "aside"),
    money("Pays", payers, ({ paid }) => paid),
    money("Unspent", payers, ({ unspent }) => unspent),
    column("aside", "Used up in", whens),
  ];
  const bars = payers.map(({ paid }, k) => (peers[k] > 0 ? { share: paid / peers[k], extraShare: 0 } : null));
  const debts = table("Debt, interest and cash", [
    column("name", "Period", periods.slice(0, loans.length)),
    money("Interest", loans, ({ interest }) => interest),
    money("Owed at end", loans, ({ debt }) => debt),
    money("Cash left", loans, ({ left }) => left),
  ]);
  const accounts = payers.map(({ label, accounts }) =>
    table(`${label} by period`, [
      column("name", label, periods),
      money("Has", accounts, ({ paid, left }) => paid + left),
      money("Pays", accounts, ({ paid }) => paid),
      money("Left", accounts, ({ left }) => left),
    ]),
  );
  const helped = describeContributions(telling, funding);
  const shares = table("Who pays for each project", [
    ...projectColumns(
      telling,
      helped.map(({ project }) => project),
    ),
    columnOf("prose", "Paid by", helped, ({ parts }) => parts.join("; ")),
  ]);
  const detail = { isFolded: true, leftTo: FUNDING_SHEET };
  return [
    ...section("Who pays", [table("Sources", sources, { bars })]),
    ...section("Borrowing", [text(describeDebt(telling, funding)), debts]),
    ...section("Each source by period", periods.length > 1 ? accounts : [], detail),
    ...section("Who pays for each project", [shares, shares && text(describeRest(funding), "note")], detail),
  ];
}
