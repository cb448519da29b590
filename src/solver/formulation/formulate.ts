import { expectedUtility } from "../../model/expectedUtility";
import { isFeasible } from "../../model/feasibility";
import { chargesInterest, financingTerms } from "../../model/financing/terms";
import { isFinanced, limitRow, limitsOf } from "../../model/limits";
import type { Model, Portfolio } from "../../model/model";
import { linearExtras } from "../../model/npv";
import { Subproblem, lessInterest, paidFor } from "../constraints/financing";
import { financingForm } from "../constraints/financingForm";
import { limitRows } from "../constraints/limit";
import { oneStartRows } from "../constraints/oneStart";
import { ruleRows } from "../constraints/rule";
import { cubicUtility } from "../objectives/cubic/cubicUtility";
import { expectedNpv } from "../objectives/expectedNpv";
import { budgetAtConfidence } from "../risk/budgetAtConfidence";
import { certaintyEquivalent } from "../risk/certaintyEquivalent";
import { downsideFloor } from "../risk/downsideFloor";
import { columnsByProject, columnsOf, decode } from "./columns";
import type { Column } from "./columns";
import type { Extension, Formulation } from "./formulation";
import type { ConvexConstraint, Valuation } from "./kinds";
import { Objective } from "./objective";
import { PolynomialBuilder } from "./polynomial";
import type { Row } from "./rows";

// The one step between the user's model and the search. Each kind of objective or constraint is listed here.

/** One limit by its place in `limitsOf`, one rule by its place in the model, or the downside floor. */
export interface Source {
  list: "limits" | "rules" | "floor";
  index: number;
}

/** What one thing that the user asked for becomes. */
export interface Requirement {
  source: Source;
  rows: Row[];
  convex: ConvexConstraint | null;
}

const FLOOR: Source = { list: "floor", index: 0 };

/** `objective` can be handed over from a model that differs only in its limits and rules. */
export function formulate(model: Model, objective = objectiveOf(model)): Formulation {
  const requirements = requirementsOf(model);
  const formulation = assemble(model, objective, requirements, (portfolio) =>
    isFeasible(model, portfolio) ? expectedUtility(model, portfolio) : null,
  );
  const { convexConstraints } = formulation;
  if (!convexConstraints.some(({ cutKind }) => cutKind === "funding")) return formulation;
  function extension(): Extension {
    const beforeInterest = chargesInterest(model) ? objectiveOf({ ...model, financing: undefined }) : objective;
    const replaced = requirements.flatMap(({ rows, convex }) => (convex?.cutKind === "funding" ? rows : []));
    return { ...financingForm(model, convexConstraints), objective: beforeInterest, replaced: new Set(replaced) };
  }
  return { ...formulation, extension };
}

/** A formulation over the model's columns. `valueOf` is the last word, and gives null for what is not feasible. */
export function assemble(
  model: Model,
  objective: Objective,
  requirements: Requirement[],
  valueOf: (portfolio: Portfolio) => number | null,
): Formulation {
  const columns = columnsOf(model);
  const sets = columnsByProject(columns);
  return {
    objective,
    rows: [...requirements.flatMap(({ rows }) => rows), ...oneStartRows(sets, columns.length)],
    convexConstraints: requirements.flatMap(({ convex }) => convex ?? []),
    sets,
    labels: columns.map(({ project, delay }) => model.projects[project] + (delay > 0 ? `, delayed by ${delay}` : "")),
    assess(y) {
      const portfolio = decode(columns, y);
      const value = portfolio && valueOf(portfolio);
      return portfolio && value !== null ? { portfolio, value } : null;
    },
  };
}

export function requirementsOf(model: Model): Requirement[] {
  const columns = columnsOf(model);
  const sets = columnsByProject(columns);
  const subproblem = model.financing && new Subproblem(financingTerms(model), columns);
  return [
    ...limitsOf(model).map((limit, index): Requirement => ({
      source: { list: "limits", index },
      ...(subproblem && isFinanced(model, limit)
        ? paidFor(model, index, subproblem)
        : limit.fund === undefined
          ? { rows: limitRows(limitRow(model, limit), columns), convex: budgetAtConfidence(model, limit, columns) }
          : { rows: [], convex: null }),
    })),
    ...model.rules.map((rule, index): Requirement => ({
      source: { list: "rules", index },
      rows: ruleRows(model, rule, sets, columns.length),
      convex: null,
    })),
    ...(model.floor ? [{ source: FLOOR, rows: [], convex: downsideFloor(model, columns) }] : []),
  ];
}

export function objectiveOf(model: Model): Objective {
  const columns = columnsOf(model);
  const { label, linear, products = [], curve } = valuationOf(model, columns);
  const polynomial = new PolynomialBuilder(columns).addTerms(model.terms);
  const extras = linearExtras(model);
  columns.forEach(({ project, delay }, j) => polynomial.add([j], linear[j] + extras.of(project, delay)));
  for (const product of products) polynomial.add(product.columns, product.value);
  return new Objective(label, extras.constant, polynomial.build(), curve);
}

function valuationOf(model: Model, columns: Column[]): Valuation {
  if (model.returns) return cubicUtility(model, model.returns, columns);
  const valuation = (model.riskTolerance === undefined ? expectedNpv : certaintyEquivalent)(model, columns);
  return chargesInterest(model) ? lessInterest(valuation, new Subproblem(financingTerms(model), columns)) : valuation;
}
