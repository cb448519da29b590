import { readFileSync } from "node:fs";
import { createContext, runInContext, Script } from "node:vm";
import { installBridge } from "./bridge";
import { addNotes } from "./objects/comments";
import { OFFICE_JS_CDN, officeJsFile } from "./officeJs";
import { StandInExcel } from "./standInExcel";
import type { BookSpec } from "./standInExcel";
import { addUndoGroups } from "./undoStack";

const OFFICE_GLOBALS = ["Office", "OfficeExtension", "Excel", "CustomFunctions"];
const scripts = new Map<string, Script>();
let shutDown = null;

afterEach(() => shutDown?.());

// A batch that is under way when a test ends is never answered, and the add-in must not go on waiting for it.
const intervals = new Set<ReturnType<typeof setInterval>>();
const [startInterval, stopTimer] = [setInterval, clearTimeout];
globalThis.setInterval = (...parameters) => {
  const interval = startInterval(...parameters);
  intervals.add(interval);
  return interval;
};

/** Starts office.js against a stand-in Excel and makes its namespaces global, until the test ends. */
export async function bootExcel(spec?: BookSpec): Promise<StandInExcel> {
  shutDown?.();
  const excel = new StandInExcel(spec);
  const timers = [];
  const window = bareWindow(timers);
  let isOpen = true;
  window.callExcel = (call) => new Promise((resolve) => excel.answer(call).then((reply) => isOpen && resolve(reply)));
  excel.raise = (id, payload) => isOpen && window.raiseExcelEvent(id, payload);
  runInContext(`(${installBridge})(${JSON.stringify(excel.bridgeOptions)})`, window);
  load(`${OFFICE_JS_CDN}office.js`, window);
  await Promise.all([window.Office.onReady(), excel.ready]);
  if (spec?.excelApi) addUndoGroups(window.Excel);
  if (spec?.excelApi) addNotes(window);

  for (const name of OFFICE_GLOBALS) globalThis[name] = window[name];
  shutDown = () => {
    shutDown = null;
    isOpen = false;
    [...timers, ...intervals].forEach((timer) => stopTimer(timer));
    intervals.clear();
    for (const name of OFFICE_GLOBALS) delete globalThis[name];
    excel.assertAllModelled();
  };
  return excel;
}

function load(url: string, window) {
  if (!scripts.has(url)) scripts.set(url, new Script(readFileSync(officeJsFile(url), "utf8"), { filename: url }));
  scripts.get(url).runInContext(window);
}

/** Just enough of a browser for office.js to find itself and fetch its other scripts. */
function bareWindow(timers) {
  const remembered = (start) => (callback, delay) => timers[timers.push(start(callback, delay)) - 1];
  const head = {
    appendChild: (script) =>
      setImmediate(() => {
        load(script.src, window);
        script.onload();
      }),
  };
  const window = createContext({
    addEventListener() {},
    clearInterval,
    clearTimeout,
    console,
    document: {
      readyState: "complete",
      addEventListener() {},
      createElement: () => ({ setAttribute() {} }),
      getElementsByTagName: (tag) => [tag === "script" ? { src: `${OFFICE_JS_CDN}office.js` } : head],
    },
    fetch: () => Promise.reject(new Error("Tests have no network.")),
    history: {},
    location: new URL("https://localhost/index.html"),
    name: "",
    navigator: { userAgent: "Node" },
    performance,
    setInterval: remembered(setInterval),
    setTimeout: remembered(setTimeout),
  });
  runInContext(`for (const name of ["window", "self", "top", "parent"]) globalThis[name] = globalThis`, window);
  return window;
}
