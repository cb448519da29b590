import { createRoot } from "react-dom/client";
import { registerCommands } from "../commands/register";
import { ExcelWorkbook } from "../hosts/excel/excelWorkbook";
import { Session } from "../flow/session";
import { registerFunctions } from "../functions/register";
import { SolverService } from "../worker/service";
import { webWorker } from "../worker/webWorker";
import { App } from "./App";

const solver = new SolverService(webWorker);
const workbook = new ExcelWorkbook();
const session = new Session(workbook, solver);

// Excel loses a ribbon click that arrives before its action is associated.
registerCommands(session);
registerFunctions();

createRoot(document.getElementById("root")!).render(<App solver={solver} session={session} workbook={workbook} />);
