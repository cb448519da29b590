import type { Account } from "../../model/financing/statement";
import type { Portfolio } from "../../model/model";
import { moneyFormats } from "../../sheet/moneyFormats";
import { PERCENT_FORMAT } from "../../sheet/numberFormats";
import { FUNDING_SHEET } from "../../sheet/resultSheetNames";
import { groupBy, sumOf } from "../../sheet/sequence";
import { SheetBuilder } from "../../sheet/sheetBuilder";
import type { Column } from "../../sheet/sheetBuilder";
import type { SheetPlan } from "../../sheet/sheetPlan";
import { contributionsOf, describeDebt, fundingOf, payerName, periodNames } from "../story/funding";
import type { Funding, Payer } from "../story/funding";
import { capitalised } from "../story/voice";
import type { Voice } from "../story/voice";

const [NAME_WIDTH, DETAIL_WIDTH, FIGURE_WIDTH] = [{ least: 20, most: 44 }, 18, 10];
const PROSE_COLUMNS = 12;
/** In characters: a wider statement is printed across the page. */
const WIDEST_PORTRAIT = 130;
const ORDER = "Funds are drawn on before the budget, the earliest period first. Another split may be as good.";

/** A row of any of the sheet's tables, which share their columns. */
interface Row {
  name: string | null;
  detail: string | null;
  amounts: (number | null)[];
  total: number | null;
  share?: number | null;
  isTotal?: boolean;
}

/** The statement of sources and uses: who pays in each period, each payer's account, and who pays for each project. */
export function fundingSheet(voice: Voice, portfolio: Portfolio, caveat: string | null): SheetPlan {
  const { model, formats } = voice;
  const funding = fundingOf(model, portfolio);
  const periods = periodNames(model).map(capitalised);
  const hasFunds = funding.payers.some(({ fund }) => fund !== null);
  const hasPeriods = periods.length > 1;
  const longest = model.projects.reduce((most, name, i) => Math.max(most, portfolio[i] && name.length + 2), 0);
  const nameWidth = Math.min(Math.max(longest, NAME_WIDTH.least), NAME_WIDTH.most);
  const figureCount = (hasPeriods ? periods.length : 0) + 1 + Number(hasFunds);
  const widths = [nameWidth, DETAIL_WIDTH, ...new Array<number>(figureCount).fill(FIGURE_WIDTH)];
  const sheet = new SheetBuilder(FUNDING_SHEET, widths, Math.min(widths.length, PROSE_COLUMNS));

  const [accounts, projects] = [
    funding.payers.flatMap((payer) => accountRows(voice, payer)),
    projectRows(voice, funding),
  ];
  const peers = accounts.flatMap(({ amounts }) => amounts);
  function write(title: string, [name, detail]: string[], rows: Row[], shareHeader?: string): void {
    if (rows.length === 0) return;
    const money = (header: string, cells: (number | null)[]) => ({
      header,
      cells,
      format: moneyFormats(formats.outlay, cells, peers),
    });
    const of = <Cell>(cell: (row: Row) => Cell) => rows.map(cell);
    const columns: Column[] = [
      { header: name, cells: of((row) => row.name), style: "list" },
      { header: detail, cells: of((row) => row.detail) },
      ...(hasPeriods ? periods : []).map((period, t) =>
        money(
          period,
          of((row) => row.amounts[t]),
        ),
      ),
      money(
        hasPeriods ? "Total" : "Amount",
        of((row) => (hasPeriods ? row.total : row.amounts[0])),
      ),
      ...(shareHeader ? [{ header: shareHeader, cells: of((row) => row.share ?? null), format: PERCENT_FORMAT }] : []),
    ];
    sheet.heading(title);
    sheet.table(
      columns.map(({ style, ...column }) => ({
        ...column,
        style: (row) => {
          if (rows[row].isTotal) return column.format ? "totalFigure" : "totalLabel";
          return column.format ? "figure" : style ? "list" : "label";
        },
      })),
    );
  }

  sheet.title("Who pays: sources and uses");
  // In Excel, the first blank row says when the result is out of date.
  sheet.row++;
  if (caveat) sheet.paragraph(caveat, "warning");
  const debt = describeDebt(voice, funding);
  if (debt) sheet.paragraph(debt);
  if (hasFunds) {
    sheet.paragraph(ORDER, "note");
    write("What each source pays", ["Source", ""], payerRows(funding), "Share");
  }
  write(hasFunds ? "Each source's account" : "The budget's account", ["Source", "Item"], accounts);
  sheet.paragraph(accountNote(voice), "note");
  write("Who pays for each project", ["Project", "Paid by"], projects, hasFunds ? "Share" : undefined);

  const plan = sheet.finish();
  const orientation = sumOf(plan.columnWidths) > WIDEST_PORTRAIT ? "landscape" : "portrait";
  return { ...plan, print: { ...plan.print, orientation } };
}

function shareOf(part: number, whole: number): number | null {
  return part >= 0 && whole > 0 && part <= whole ? part / whole : null;
}

function payerRows({ payers, budget }: Funding): Row[] {
  const total = sumOf(payers.map(({ paid }) => paid));
  const amounts = budget.map((_, t) => sumOf(payers.map(({ accounts }) => accounts[t].paid)));
  return [
    ...payers.map(({ label, accounts, paid }) => ({
      name: label,
      detail: null,
      amounts: accounts.map((account) => account.paid),
      total: paid,
      share: shareOf(paid, total),
    })),
    { name: "Total spend", detail: null, amounts, total, isTotal: true },
  ];
}

/** The lines that the model can fill. A balance has no total, since each period's holds the last one's again. */
function accountRows({ model: { carryOver, financing } }: Voice, { label, fund, accounts }: Payer): Row[] {
  const { borrowing, reinvested } = (fund === null && financing) || {};
  const carries = carryOver !== undefined && accounts.length > 1;
  const lines: [detail: string, key: keyof Account, isDue: unknown, isBalance?: boolean][] = [
    ["Amount", "added", true],
    ["Carried in", "carriedIn", carries, true],
    ["Reinvested", "reinvested", reinvested],
    ["Borrowed", "debt", borrowing, true],
    ["Less loan repaid", "repaid", borrowing, true],
    ["Less interest", "interest", borrowing],
    ["Less paid to projects", "paid", true],
    ["Left", "left", true, carries],
  ];
  return lines.flatMap(([detail, key, isDue, isBalance]) => {
    const amounts = accounts.map((account) => account[key]);
    const total = isBalance ? null : sumOf(amounts);
    return isDue ? { name: key === "added" ? label : null, detail, amounts, total, isTotal: key === "left" } : [];
  });
}

function projectRows({ model }: Voice, funding: Funding): Row[] {
  return [...groupBy(contributionsOf(funding), ({ project }) => project).values()].flatMap((parts) => {
    const cost = sumOf(parts.map(({ total }) => total));
    return parts.map(({ project, fund, amounts, total }) => ({
      name: model.projects[project],
      detail: payerName(model, fund),
      amounts,
      total,
      share: shareOf(total, cost),
    }));
  });
}

function accountNote({ model: { carryOver, financing } }: Voice): string {
  return [
    carryOver === undefined
      ? "What is left lapses."
      : `What is left is carried on${carryOver ? ", with interest" : ""}.`,
    financing?.borrowing && "What is borrowed is all that is owed at the period's end, and is repaid in the next.",
  ]
    .filter(Boolean)
    .join(" ");
}
