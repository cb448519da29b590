// Expected NPV: Σ discount_j·E[NPV of column j's project]·y_j.

import type { Model } from "../../model/model";
import { npvMeans } from "../../model/npv";
import type { Column } from "../formulation/columns";
import type { Valuation } from "../formulation/kinds";

/** A model without NPVs is worth its `terms` alone, which are in units of utility. */
export function expectedNpv({ npv, score }: Model, columns: Column[]): Valuation {
  const means = npv && npvMeans(npv);
  return {
    label: !npv ? "E(U)" : `${npv.kind === "sure" ? "" : "Expected "}${score?.label ?? "NPV"}`,
    linear: Float64Array.from(columns, ({ project, discount }) => discount * (means?.[project] ?? 0)),
    curve: null,
  };
}
