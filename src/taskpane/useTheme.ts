import { createDarkTheme, createLightTheme } from "@fluentui/react-components";
import type { BrandVariants, Theme } from "@fluentui/react-components";
import { useSyncExternalStore } from "react";

const EXCEL_GREEN: BrandVariants = {
  10: "#03160B",
  20: "#052311",
  30: "#063218",
  40: "#094624",
  50: "#0A5229",
  60: "#0C5F32",
  70: "#0F703B",
  80: "#107C41",
  90: "#218D51",
  100: "#55B17E",
  110: "#60BD82",
  120: "#86CCA0",
  130: "#A0D8B5",
  140: "#BAE3C9",
  150: "#D3EDDD",
  160: "#E9F6EE",
};
const LIGHT = createLightTheme(EXCEL_GREEN);
const DARK = createDarkTheme(EXCEL_GREEN);

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** Office's theme where it gives one, and otherwise the system's. */
export function useTheme(inExcel: boolean): { theme: Theme; scheme: "light" | "dark" } {
  const isDark = useSyncExternalStore(subscribe, () => (inExcel ? officeIsDark() : null) ?? systemIsDark.matches);
  return isDark ? { theme: DARK, scheme: "dark" } : { theme: LIGHT, scheme: "light" };
}

function officeIsDark(): boolean | null {
  const theme = Office.context.officeTheme as Partial<Office.OfficeTheme> | undefined;
  const background = /^#?(\w\w)(\w\w)(\w\w)$/.exec(theme?.bodyBackgroundColor ?? "");
  const brightness = background?.slice(1).reduce((sum, channel) => sum + parseInt(channel, 16) / 3, 0);
  return theme?.isDarkTheme ?? (brightness === undefined ? null : brightness < 128);
}

/** Excel has no event for a change of theme, so look again whenever the pane gets the focus. */
function subscribe(listener: () => void): () => void {
  systemIsDark.addEventListener("change", listener);
  addEventListener("focus", listener);
  return () => {
    systemIsDark.removeEventListener("change", listener);
    removeEventListener("focus", listener);
  };
}
