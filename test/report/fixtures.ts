import { NO_CAPTIONS } from "../../src/reading/captions";
import type { Model } from "../../src/model/model";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import type { Solution } from "../../src/solver/solution";

export const NO_FORMATS = { outlay: null, value: null };
export const CONTEXT = {
  warnings: [],
  assumptions: [],
  sources: [],
  notUsed: [],
  captions: NO_CAPTIONS,
  remarks: [],
  analyses: {},
  solver: null,
  formats: NO_FORMATS,
  options: DEFAULT_OPTIONS,
};

export const y = (...marks: number[]) => Uint8Array.from(marks);

/** Small enough to work by hand: independent projects, with U = W − W²/100 in each of two periods. */
export const MODEL: Model = {
  projects: ["=SUM(A1:A9)", "007", "<b>", "Depot"],
  periods: ["2027", "2028"],
  budgets: [{ label: "2027", use: Float64Array.of(4, 5, 3, 20), limit: 10, address: "Model!C5" }],
  resources: [{ label: "Staff", use: Float64Array.of(0.1, 0.2, 0, 0), limit: 0.3, address: "Model!C9" }],
  rules: [{ kind: "requires", count: null, projects: [3, 0, 1], address: "Rules!A2" }],
  returns: {
    kind: "moments",
    means: Float64Array.of(4, 8, 6, 12, 1, 2, 9, 9),
    covariance: {
      kind: "separable",
      deviations: Float64Array.of(3, 6, 4, 8, 0, 0, 1, 1),
      correlation: 0,
      periodCorrelation: Float64Array.of(1, 0, 0, 1),
    },
    thirdMoments: [{ returns: [0, 0, 0], value: 62.5 }],
  },
  utility: [0, 1].flatMap((t) => [
    { periods: [t], coefficient: 1 },
    { periods: [t, t], coefficient: -0.01 },
  ]),
  terms: [],
};

export const TERMS_MODEL: Model = {
  ...MODEL,
  periods: [],
  returns: null,
  utility: [],
  terms: [{ projects: [0, 1], value: 23.75 }],
};

export const CHOSEN = y(1, 1, 0, 0);

export const SOLVED: Solution = {
  status: "optimal",
  method: "auto",
  portfolio: CHOSEN,
  expectedUtility: 23.75,
  upperBound: 23.75,
  gap: 0,
  iterations: [
    { lowerBound: null, upperBound: 40, seconds: 0.1 },
    { lowerBound: 20, upperBound: 25, seconds: 0.2 },
    { lowerBound: 23.75, upperBound: 23.75, seconds: 0.3 },
  ],
  cuts: [
    {
      iteration: 1,
      kind: "tangent",
      bounds: "E(U)",
      candidate: [1, 0.25, 0, 1e-9],
      constant: 2,
      figures: [5, 6, -7, 8],
    },
    { iteration: 2, kind: "paper", bounds: "E(U)", candidate: [0, 0, 0, 0], constant: 0, figures: [1, 2, 3, 4] },
  ],
  cutCount: 2,
  nodes: 1,
  seconds: 0.3,
  conflict: null,
};

export const STOPPED: Solution = { ...SOLVED, status: "stopped", upperBound: 25, gap: 0.05 };

export const NOTHING_FOUND: Solution = {
  ...STOPPED,
  portfolio: null,
  expectedUtility: null,
  upperBound: null,
  gap: null,
  iterations: [],
  cuts: [],
  cutCount: 0,
};

export const INFEASIBLE: Solution = {
  ...NOTHING_FOUND,
  status: "infeasible",
  conflict: { limits: [0], rules: [0], smallest: true },
};
