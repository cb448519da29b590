import { button, shows, solve, status } from "./paneDriver";
import { openInExcel } from "./support/openPage";

const Plan = [
  ["Project", "Cost", "NPV", "Selected"],
  ["Dam", 7, 10, true],
  ["Mill", 5, 5, false],
  ["Port", 5, 6, false],
  [],
  ["Budget", 10],
];

async function openPane() {
  const opened = await openInExcel({ sheets: { Plan }, names: { CapBud_Selection: "=Plan!$D$2:$D$4" } });
  await opened.excel.clickRibbon("Open CapBud");
  await status(opened.page, "Ready to solve");
  return opened;
}

test("when Excel stops answering, Stop frees the pane, and the result can be written later", async () => {
  const { page, excel } = await openPane();
  let isSilent = false;
  excel.beforeBatch = ({ actions }) => (isSilent ||= actions.includes("Values")) && new Promise(() => {});
  await button(page, "Solve portfolio").click();
  await status(page, "Writing the sheets…");
  await button(page.getByRole("contentinfo"), "Stop").waitFor();
  await button(page, "Stop").click();
  await shows(page, /Excel did not answer/);
  excel.beforeBatch = null;
  await button(page, "Write it again").click();
  await page.getByRole("alert").waitFor({ state: "detached" });
  await status(page, "Proved best");
  expect(excel.values("CapBud_Selection").flat()).toEqual([false, true, true]);
});

test("the pane says when Ctrl+Z has taken back the selection alone, and writes it again", async () => {
  const { page, excel } = await openPane();
  excel.recordUndo();
  await solve(page);
  await excel.undo();
  await shows(page, /selection in your sheet differs/);
  await button(page, "Write it again").click();
  await status(page, "Proved best");
  await page.getByRole("alert").waitFor({ state: "detached" });
  expect(excel.values("CapBud_Selection").flat()).toEqual([false, true, true]);
});
