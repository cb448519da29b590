import type { Limit, Model } from "../model/model";

/** What release 99002a6 called the periods, budgets and resources, where it differs from the model's labels. */
export interface ReleasedLabels {
  periods?: string[];
  budgets?: string[];
  resources?: string[];
}

/**
 * Workbooks store this beside their results, so it must never change for the same inputs. A model that release 99002a6
 * could hold is digested in the shape that it had there. What was added since goes in by name, and only when present.
 */
export function modelFingerprint(model: Model, labels: ReleasedLabels): string {
  const { projects, periods, budgets, resources, rules, returns, utility, terms, ...rest } = model;
  const added = [
    rest,
    ...[...budgets, ...resources].map(({ direction, isTotal, group }) => ({ direction, isTotal, group })),
  ]
    .flatMap((part, k) => Object.entries<unknown>(part).map(([key, value]) => [`${k} ${key}`, value] as const))
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const known = added.length === 0 ? labels : {};
  const limits = (list: Limit[], names: string[] = []) =>
    list.map(({ label, use, limit }, k) => ({ label: names.at(k) ?? label, use, limit }));
  const released = {
    projects,
    periods: known.periods ?? periods,
    budgets: limits(budgets, known.budgets),
    resources: limits(resources, known.resources),
    rules: rules.map(({ kind, count, projects }) => ({ kind, count, projects })),
    returns: returns && releasedReturns(returns),
    utility: utility.map(({ periods, coefficient }) => ({ periods, coefficient })),
    terms: terms.map(({ projects, value }) => ({ projects, value })),
  };
  return fingerprint(added.length === 0 ? released : [released, added]);
}

function releasedReturns(returns: NonNullable<Model["returns"]>): object {
  if (returns.kind === "scenarios") {
    return { kind: "scenarios", outcomes: returns.outcomes, probabilities: returns.probabilities };
  }
  const { means, covariance: spread } = returns;
  const covariance =
    spread.kind === "full"
      ? { kind: "full", matrix: spread.matrix }
      : {
          kind: "separable",
          deviations: spread.deviations,
          correlation: spread.correlation,
          periodCorrelation: spread.periodCorrelation,
        };
  const thirdMoments = returns.thirdMoments.map(({ returns, value }) => ({ returns, value }));
  return { kind: "moments", means, covariance, thirdMoments };
}

/** A 64-bit digest of plain data, in two 32-bit lanes. It tells edits apart, and is no defence against forgery. */
export function fingerprint(data: unknown): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  const number = new DataView(new ArrayBuffer(8));

  function addWord(word: number): void {
    low = Math.imul(low ^ word, 0x85ebca6b);
    low ^= low >>> 13;
    high = Math.imul(high + word + low, 0xc2b2ae35);
    high ^= high >>> 16;
  }

  function addNumber(value: number): void {
    number.setFloat64(0, value === 0 ? 0 : value);
    addWord(number.getInt32(0));
    addWord(number.getInt32(4));
  }

  function add(value: unknown): void {
    if (typeof value === "number") return addNumber(value);
    if (value instanceof Float64Array || Array.isArray(value)) {
      addWord(value.length);
      for (const item of value) add(item);
    } else if (typeof value === "object" && value !== null) {
      // Moving a range changes its addresses, and nothing that it says.
      const fields = Object.entries(value).filter(([key]) => key !== "address");
      add(fields.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, field]: [string, unknown]) => field));
    } else {
      const text = typeof value === "string" ? `"${value}` : String(value);
      addWord(~text.length);
      for (let k = 0; k < text.length; k++) addWord(text.charCodeAt(k));
    }
  }

  add(data);
  return [low, high].map((lane) => (lane >>> 0).toString(16).padStart(8, "0")).join("");
}
