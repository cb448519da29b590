/** An invented water company. Money is in thousands of pounds, and leakage in megalitres a day. */
export const YEARS = [2027, 2028, 2029, 2030, 2031, 2032];
export const BUDGETS = [6_500, 7_000, 7_000, 6_500, 6_000, 5_000];
export const MOST_CREW_WEEKS = [220, 240, 240, 240, 240, 240];
export const LEAKAGE_TARGET = 14;

/** Each has an amount for each year, and the largest share of an outlay that it may pay. */
export const FUNDS = [
  { name: "Quality grant", amounts: [1_500, 1_500, 1_000, 500, 0, 0], share: 0.5 },
  { name: "Flood grant", amounts: [500, 1_000, 1_000, 1_000, 1_000, 500], share: 0.4 },
  { name: "Green bond", amounts: [1_000, 1_000, 1_500, 1_500, 1_500, 1_000], share: 1 },
];
const [QUALITY, FLOOD, GREEN] = FUNDS.map(({ name }) => name);

export interface WaterProject {
  name: string;
  district: string;
  /** These two run from the project's own first year. */
  capex: number[];
  crewWeeks: number[];
  score: number;
  /** In points, for each year after the plan's first. */
  delayCost: number;
  leakage?: number;
  earliest?: number;
  latest?: number;
  after?: string;
  mandatory?: true;
  /** The fund that it may use, besides the budget. */
  fund?: string;
}

type Row = [string, number[], number[], number, number, Partial<WaterProject>?];

/** Each row is a name, capex, crew weeks, score and cost of delay, and whatever else applies. */
function district(district: string, rows: Row[]): WaterProject[] {
  return rows.map(([name, capex, crewWeeks, score, delayCost, rest]) => ({
    name,
    district,
    capex,
    crewWeeks,
    score,
    delayCost,
    ...rest,
  }));
}

export const PROJECTS: WaterProject[] = [
  ...district("Northmoor", [
    ["Blea Tarn spillway", [1_400, 2_200], [20, 35], 62, 5, { latest: 2028, mandatory: true, fund: FLOOD }],
    ["Northmoor works: pilot plant", [450], [10], 14, 1, { latest: 2029, fund: QUALITY }],
    [
      "Northmoor works: new filters",
      [1_800, 2_600, 900],
      [25, 45, 20],
      118,
      10,
      { latest: 2029, after: "Northmoor works: pilot plant", fund: QUALITY },
    ],
    ["Fell Road trunk main", [1_500, 1_300], [55, 50], 58, 6, { leakage: 2.4, latest: 2029 }],
    ["Northmoor pressure valves", [380], [18], 27, 4, { leakage: 1.3, latest: 2028 }],
    ["High Crag service reservoir", [900, 1_700], [15, 30], 41, 2, { earliest: 2030 }],
    ["Peatland restoration", [250, 250, 250], [4, 4, 4], 24, 3, { latest: 2028, fund: GREEN }],
    ["Moor End hydro turbine", [1_100], [12], 13, 1, { earliest: 2031, fund: GREEN }],
  ]),
  ...district("Eastvale", [
    ["Eastvale nitrate plant", [2_100, 1_900], [30, 35], 84, 9, { latest: 2028, mandatory: true, fund: QUALITY }],
    ["Chalk Lane test boreholes", [520], [14], 11, 1, { latest: 2028 }],
    [
      "Chalk Lane wellfield",
      [1_600, 1_400],
      [30, 28],
      76,
      8,
      { latest: 2030, after: "Chalk Lane test boreholes", fund: QUALITY },
    ],
    ["Vale link main", [1_900, 2_300, 1_200], [60, 70, 40], 77, 5, { earliest: 2029 }],
    ["Eastvale smart meters", [800, 800, 800], [35, 35, 35], 55, 6, { leakage: 2.1, latest: 2028, fund: GREEN }],
    ["Village mains renewal", [700, 700], [45, 45], 26, 2, { leakage: 1.6, earliest: 2030, fund: GREEN }],
    ["Mill Brook fish pass", [640], [16], 19, 1, { earliest: 2029, latest: 2031, fund: GREEN }],
    ["Eastvale solar array", [1_250], [8], 17, 2, { earliest: 2029, latest: 2030, fund: GREEN }],
  ]),
  ...district("Harbour", [
    ["Harbour storm tank", [2_400, 2_000], [35, 40], 92, 8, { earliest: 2028, latest: 2029, fund: FLOOD }],
    ["Quayside sewer relining", [950, 850], [40, 38], 43, 5, { latest: 2028, fund: FLOOD }],
    ["Long sea outfall", [1_200, 3_100, 1_500], [15, 50, 30], 88, 4, { earliest: 2030 }],
    ["Harbour works: UV plant", [1_350], [22], 46, 7, { latest: 2028, fund: QUALITY }],
    ["Dock Street pumps", [780], [20], 29, 4, { latest: 2028 }],
    ["Sea wall at Harbour works", [1_000, 900], [18, 18], 33, 1, { earliest: 2030, fund: FLOOD }],
    ["Seafront mains renewal", [850, 650], [50, 40], 21, 2, { leakage: 1.9, earliest: 2030, fund: GREEN }],
    ["Sludge digester", [1_700, 2_100], [20, 32], 42, 3, { earliest: 2031, fund: GREEN }],
  ]),
  ...district("City", [
    ["City district meters", [600], [28], 25, 3, { leakage: 1.1, latest: 2028 }],
    [
      "Acoustic leak loggers",
      [480],
      [15],
      31,
      4,
      { leakage: 2.2, latest: 2029, after: "City district meters", fund: GREEN },
    ],
    ["Old Town trunk main", [1_300, 1_100], [65, 55], 47, 4, { leakage: 2.8, earliest: 2028, latest: 2029 }],
    [
      "Old Town street mains",
      [1_200, 1_000],
      [60, 50],
      44,
      2,
      { leakage: 2.3, earliest: 2030, after: "Old Town trunk main", fund: GREEN },
    ],
    ["Lead pipe replacement", [700, 700, 700], [40, 40, 40], 66, 8, { leakage: 0.6, latest: 2028, fund: QUALITY }],
    ["Control room and telemetry", [900, 600], [10, 12], 38, 5, { latest: 2028 }],
    ["Park Hill water tower", [1_150], [24], 18, 1, { earliest: 2030, latest: 2031 }],
    ["Riverside flood relief sewer", [1_600, 2_400], [45, 60], 54, 3, { earliest: 2030, fund: FLOOD }],
  ]),
];

/** Rows of group, measure, least, most, from and to. A blank group is the whole plan. */
export const GROUP_LIMITS = [
  ["City", "Crew weeks", null, 200, 2027, 2028],
  ["Harbour", "spend", 4_000, null, 2027, 2029],
  ["Northmoor", "spend", null, 8_000, 2027, 2029],
  [null, "Leakage saved", 8, null, 2027, 2029],
];
