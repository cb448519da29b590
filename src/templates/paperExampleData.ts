import type { Curve } from "../model/fitUtility";
import type { RuleRow } from "./rulesSheet";

/** An invented regional energy company, in millions of pounds. */
export const PERIODS = [2027, 2028, 2029, 2030, 2031];
export const BUDGETS = [55, 45, 20];

export const DISCOUNT_RATE = 0.08;
/** What the pane fits to this model for a risk tolerance of 140, to four digits. */
export const CURVE: Curve = [1, -4.242e-3, 1.307e-5];

/** The share of a full year's return that each year brings. */
export const RAMPS = {
  quick: [0.6, 1, 1, 1, 1],
  steady: [0.3, 0.8, 1, 1, 1],
  slow: [0, 0.5, 1, 1.1, 1.1],
};

/**
 * `volatility` is the standard deviation over the mean. Projects move together through their exposure to the power
 * price and to a driver that their own business shares.
 */
export const BUSINESSES = {
  network: { volatility: 0.1, skewness: 0, power: 0, own: 0.5 },
  wind: { volatility: 0.45, skewness: -0.4, power: 0.7, own: 0.5 },
  solar: { volatility: 0.3, skewness: -0.2, power: 0.6, own: 0.5 },
  flexibility: { volatility: 0.8, skewness: 0.6, power: 0.7, own: 0.4 },
  customers: { volatility: 0.35, skewness: -0.3, power: -0.3, own: 0.5 },
};

export const PERIOD_CORRELATION = 0.4;

type Project = [
  name: string,
  business: keyof typeof BUSINESSES,
  outlays: number[],
  fullYear: number,
  ramp: keyof typeof RAMPS,
];

/** Few enough for Klevorick's own cuts to prove the answer in seconds. */
export const PROJECTS: Project[] = [
  ["City cable replacement", "network", [8, 8, 5], 7.9, "steady"],
  ["Northern grid link", "network", [12, 10, 4], 9.6, "slow"],
  ["Flood defences", "network", [5, 2, 0], 1.6, "quick"],
  ["Network automation", "network", [6, 4, 1], 4.1, "quick"],
  ["Moorland wind farm", "wind", [18, 14, 5], 19.4, "slow"],
  ["Turbine repowering", "wind", [10, 5, 0], 6.5, "steady"],
  ["Turbine life extension", "wind", [4, 2, 1], 2.7, "quick"],
  ["Airfield solar park", "solar", [11, 4, 0], 5.5, "quick"],
  ["Grid battery phase 1", "flexibility", [12, 4, 0], 6.6, "quick"],
  ["Grid battery phase 2", "flexibility", [0, 9, 7], 7.4, "slow"],
  ["Smart meter rollout", "customers", [7, 7, 5], 7.2, "steady"],
  ["Billing platform", "customers", [5, 3, 0], 2.9, "steady"],
];

export const RULES: RuleRow[] = [
  ["include", null, "Flood defences"],
  ["requires", null, "Moorland wind farm", "Northern grid link"],
  ["requires", null, "Grid battery phase 2", "Grid battery phase 1"],
  ["exclusive", null, "Turbine repowering", "Turbine life extension"],
  ["together", null, "Smart meter rollout", "Billing platform"],
];
