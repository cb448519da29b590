/**
 * Makes a window look like the inside of Excel for Windows, where office.js reaches the native side through
 * `window.external`. Every call goes to `window.callExcel`, and events come back by `window.raiseExcelEvent`.
 * It is injected as source text, so it may refer to nothing outside itself.
 */
export function installBridge({ requirementSets, theme }) {
  const comArray = (items) => ({ toArray: () => items.map((item) => (item?.com ? comArray(item.com) : item)) });
  const forward = (call, callback) => window.callExcel(call).then((reply) => callback(comArray(reply)));
  const handlers = new Map();

  const context = {
    GetActivationMode: () => 2,
    GetAppCapabilities: () => 0,
    GetAppDataLocale: () => "en-US",
    GetAppType: () => 1,
    GetAppUILocale: () => "en-US",
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetControlIntegrationLevel: () => 1,
    GetDocUrl: () => "Plan.xlsx",
    GetHostFullVersion: () => "16.0.0.0",
    GetInitialDisplayMode: () => 1, // The pane starts hidden.
    GetOfficeThemeInfo: () => JSON.stringify(theme),
    GetSettings: () => ({ Read() {} }),
    GetSolutionRef: () => "capbud",
    GetSupportedMatrix: () => JSON.stringify(requirementSets),
  };

  const external = {
    // The last field asks for a shared runtime (1) with custom functions (2).
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetContext() {
      // Microsoft's own table then makes any call above the requirement sets throw.
      window.OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
      return context;
    },
    Execute(id, parameters, callback) {
      forward({ kind: "execute", id, parameters }, callback);
    },
    RegisterEvent(id, target, handler, callback) {
      handlers.set(id, handler);
      forward({ kind: "register", id, target }, callback);
    },
    UnregisterEvent(id, target, callback) {
      handlers.delete(id);
      forward({ kind: "unregister", id, target }, callback);
    },
  };

  Object.defineProperty(window, "external", { value: external, configurable: true });
  window.raiseExcelEvent = (id, payload) => void handlers.get(id)?.(id, comArray(payload));
}
