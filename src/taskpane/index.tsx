import { registerCommands } from "../commands/register";
import { ExcelWorkbook } from "../hosts/excel/excelWorkbook";
import { Session } from "../flow/session";
import { registerFunctions } from "../functions/register";
import { SolverService } from "../worker/service";
import { webWorker } from "../worker/webWorker";

const solver = new SolverService(webWorker);
const workbook = new ExcelWorkbook();
const session = new Session(workbook, solver);

// Excel loses a ribbon click that arrives before its action is associated.
registerCommands(session);
registerFunctions();

// The pane is in this same script, and starts in a task of its own so that neither half stalls the page.
setTimeout(
  () => void import(/* webpackMode: "eager" */ "./App").then(({ showApp }) => showApp({ solver, session, workbook })),
);
