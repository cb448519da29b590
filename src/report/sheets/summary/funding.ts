import type { Portfolio } from "../../../model/model";
import { countOf } from "../../../sheet/phrases";
import { FUNDING_SHEET } from "../../../sheet/resultSheetNames";
import { describeDebt, fundingOf, whenUsedUp } from "../../story/funding";
import { capitalised } from "../../story/voice";
import type { Voice } from "../../story/voice";
import { moneyColumns } from "../columns";
import { RIGHT_HALF } from "./page";
import type { Page } from "./page";

const MOST_PAYERS = 10;

/** A line for each source of money over the whole plan, and what is borrowed. */
export function writeFunding(page: Page, voice: Voice, portfolio: Portfolio): void {
  const { model, formats } = voice;
  const funding = fundingOf(model, portfolio);
  const largest = new Set([...funding.payers].sort((a, b) => b.paid - a.paid).slice(0, MOST_PAYERS));
  const payers = funding.payers.filter((payer) => largest.has(payer));
  page.row++;
  if (payers.some(({ fund }) => fund !== null)) {
    const whens = payers.map((payer) => whenUsedUp(model, payer)).map((when) => when && capitalised(when));
    page.table([
      { header: "Who pays", cells: payers.map(({ label }) => label), style: "list" },
      ...moneyColumns(formats.outlay, {
        Has: payers.map(({ paid, unspent }) => paid + unspent),
        Pays: payers.map(({ paid }) => paid),
        Unspent: payers.map(({ unspent }) => unspent),
      }),
      ...(whens.some(Boolean) ? [{ header: "Used up in", cells: whens, reach: page.columnCount - RIGHT_HALF }] : []),
    ]);
  }
  const debt = describeDebt(voice, funding);
  if (debt) page.paragraph(debt);
  const hidden = funding.payers.length - payers.length;
  const more = hidden > 0 ? `, and ${countOf(hidden, "more source")}` : "";
  page.paragraph(`${FUNDING_SHEET} shows who pays for each project in each period${more}.`, "note");
}
