import type { Page } from "playwright-core";
import { installBridge } from "./bridge";
import type { StandInExcel } from "./standInExcel";

export const PAGE_IN_EXCEL = "index.html?_host_Info=Excel$Win32$16.01$en-US";

/** Connects a page that has not loaded yet. The stand-in stays in Node, so none of its work is on the page's thread. */
export async function attachToPage(excel: StandInExcel, page: Page) {
  await page.exposeFunction("callExcel", (call) => excel.answer(call));
  await page.addInitScript(installBridge, excel.bridgeOptions);
  // As in Excel, an event is lost if the page closes or reloads before it arrives.
  const isLost = (error) => page.isClosed() || /context was destroyed/.test(error.message);
  excel.raise = (...event) =>
    page
      .evaluate(([id, payload]) => window.raiseExcelEvent(id, payload), event)
      .catch((error) => isLost(error) || excel.gaps.push(error));
}
