import { markupFile } from "../reading/tables/markupBooks";
import { rowsOf } from "../reading/tables/sheets";
import { button, funded, openFile, run, section, shows, status } from "./paneDriver";
import { openPane } from "./paneInExcel";
import { inspect } from "./support/inspect";
import { openInBrowser } from "./support/openPage";

const BOOK = {
  sheets: {
    Plan: rowsOf(`
      Project|Cost|NPV|Remarks
      Dam|70|200|
      Mill|50|50|Board is keen on this one
      Port|50|60|
      Quay|20|5|
      Weir|30|15|Awaiting the planning inspector's report
      Lock|20|10|

      Budget|100`),
  },
  looks: { "Plan!A2:D2": { strikethrough: true }, "Plan!A5:D5": { fill: "#FFFF00" } },
  comments: { "Plan!B4": { thread: ["Can this stand alone?", "No, it needs Lock"] } },
};

test.each(["Excel", "a file"])("in %s, colours and comments are asked about, and applied", async (host) => {
  const { page } = host === "Excel" ? await openPane(BOOK) : await openInBrowser();
  if (host !== "Excel") await openFile(page, "plan.xlsx", Buffer.from(markupFile(BOOK)));
  await shows(page, "4 questions before solving");
  await inspect(page, `markup-asked-${host}`);
  await button(page, /^"Port" needs "Lock"/).click();
  await button(section(page, /^"Dam" is marked/), "It must not be funded").click();
  await button(section(page, /^"Quay" is marked/), "It must be funded").click();
  await page
    .getByText(/is marked by/)
    .first()
    .waitFor({ state: "detached" });
  await run(page, "Set it aside");
  await status(page, "Proved best");
  expect(await funded(page)).toEqual(["Port", "Quay", "Lock"]);
  await inspect(page, `markup-solved-${host}`);
});
