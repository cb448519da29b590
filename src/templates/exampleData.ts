import type { InputName } from "../reading/inputs/inputs";

/** An invented food manufacturer, in thousands of pounds. */
export const YEARS = [2027, 2028, 2029, 2030];
export const BUDGETS = [6_500, 6_000, 4_000, 1_500];

export const SETTINGS: [input: InputName, value: number][] = [
  ["DiscountRate", 0.09],
  ["RiskTolerance", 8_000],
  ["Correlation", 0.15],
  ["GroupCorrelation", 0.5],
];

interface Project {
  name: string;
  division: string;
  /** From its first year on. */
  capex: number[];
  /** Low, likely and high; or one figure, where it is certain. */
  npv: number[];
  delay?: number;
  chance?: number;
  mandatory?: true;
  option?: string;
}

function division(name: string, projects: Omit<Project, "division">[]): Project[] {
  return projects.map((project) => ({ ...project, division: name }));
}

export const PROJECTS: Project[] = [
  ...division("Bakery", [
    { name: "New bread line", capex: [2_400, 1_800], npv: [900, 2_700, 4_300], delay: 1, option: "Bread line" },
    { name: "Refit the old bread line", capex: [900, 300], npv: [550, 850, 1_100], delay: 1, option: "Bread line" },
    { name: "Gluten-free plant", capex: [1_600, 1_400, 400], npv: [-500, 1_900, 4_600], delay: 1 },
    { name: "Oven heat recovery", capex: [650], npv: [300, 480, 640], delay: 2 },
    { name: "Packing robots", capex: [700, 500], npv: [350, 700, 1_000], delay: 2 },
  ]),
  ...division("Chilled", [
    { name: "Ready meals extension", capex: [2_100, 1_500], npv: [600, 2_300, 3_700], delay: 1 },
    { name: "Plant-based range", capex: [500, 700], npv: [600, 2_000, 3_900], delay: 1, chance: 0.65 },
    { name: "Replace the refrigerant", capex: [450, 350], npv: [-220], delay: 1, mandatory: true },
    { name: "Soup kitchen upgrade", capex: [800, 200], npv: [100, 380, 620], delay: 2 },
  ]),
  ...division("Drinks", [
    { name: "Canning line", capex: [1_900, 1_100], npv: [-900, 2_200, 4_900], delay: 1 },
    { name: "Lighter bottles", capex: [400], npv: [250, 390, 520], delay: 3 },
    { name: "Export launch", capex: [600, 600, 300], npv: [200, 1_900, 4_200], chance: 0.7 },
    { name: "Effluent treatment", capex: [550], npv: [-150], mandatory: true },
  ]),
  ...division("Logistics", [
    {
      name: "Automated warehouse",
      capex: [1_500, 1_900, 600],
      npv: [1_100, 2_200, 3_100],
      delay: 1,
      option: "Warehouse",
    },
    { name: "Extend the warehouse", capex: [900, 400], npv: [450, 720, 950], delay: 2, option: "Warehouse" },
    { name: "Electric delivery fleet", capex: [500, 500, 500], npv: [-100, 420, 850], delay: 1 },
    { name: "Route planning software", capex: [250], npv: [120, 310, 480], delay: 2 },
    { name: "Depot solar roofs", capex: [750], npv: [180, 330, 470], delay: 3 },
  ]),
];

/** Rows of group, measure, least and most. */
export const GROUP_LIMITS = [
  ["Bakery", "share", null, 0.4],
  ["Logistics", "projects", 1, null],
];
