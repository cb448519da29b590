import { createContext, useContext, useSyncExternalStore } from "react";
import type { Session } from "../flow/session";
import type { SessionState } from "../flow/state";
import type { Model, Monomial } from "../model/model";
import type { LiveWorkbook } from "../sheet/port";
import type { Place } from "./places";

export interface PaneServices {
  session: Session;
  /** Makes these coefficients the model's utility. */
  applyUtility: (model: Model, utility: Monomial[]) => Promise<void>;
  /** The workbook that is open in Excel; null when the pane works on a file. */
  live: LiveWorkbook | null;
  goTo: (place: Place) => void;
}

export const PaneContext = createContext<PaneServices | null>(null);

export function usePane(): PaneServices {
  const services = useContext(PaneContext);
  if (!services) throw new Error("This component belongs inside a Pane.");
  return services;
}

/** Renders again only when the picked part changes, so that progress does not redraw the whole pane. */
export function useSession<Part>(pick: (state: SessionState) => Part): Part {
  const { session } = usePane();
  return useSyncExternalStore(session.subscribe, () => pick(session.state));
}

export function useIsBusy(): boolean {
  return useSession(({ task }) => task !== null);
}
