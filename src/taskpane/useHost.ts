import { useEffect, useState } from "react";

type Host = "unknown" | "excel" | "browser";

/** office.js fetches more scripts before it answers, and those can hang too. */
const PATIENCE_MS = { hosted: 20_000, tab: 1000 };

/** Where the page is open. A late answer from Excel still counts. */
export function useHost(): Host {
  const [host, setHost] = useState<Host>(typeof Office === "undefined" ? "browser" : "unknown");
  useEffect(() => {
    if (typeof Office === "undefined") return undefined;
    const timer = setTimeout(() => setHost("browser"), seemsHosted() ? PATIENCE_MS.hosted : PATIENCE_MS.tab);
    void Office.onReady().then((info) => {
      clearTimeout(timer);
      setHost(info.host === Office.HostType.Excel ? "excel" : "browser");
    });
    return () => clearTimeout(timer);
  }, []);
  return host;
}

/** A guess that taskpane.html makes before office.js has loaded. */
export function seemsHosted(): boolean {
  return "seemsHosted" in document.documentElement.dataset;
}
