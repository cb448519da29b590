import { openInExcel } from "./support/openPage";

/** The add-in in the stand-in Excel, with its pane showing. */
export async function openPane(...setting: Parameters<typeof openInExcel>) {
  const opened = await openInExcel(...setting);
  opened.excel.showPane(true);
  return opened;
}
