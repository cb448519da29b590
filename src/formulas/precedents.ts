import type { CallExpression, ReferenceIdentifier } from "@borgar/fx";
import type { Area } from "../sheet/port";
import { readsOnlyItsArguments } from "./builtIn";
import { evaluate } from "./evaluate";
import { amountsFor } from "./functions/conditionalSums";
import { areasOf } from "./grid";
import type { Scope, Value } from "./grid";
import { argumentsOf, functionName } from "./parse";
import type { Expression } from "./parse";
import { resolve } from "./references";
import { isUnreadable } from "./scalar";

/** All that a formula's value can depend on. */
export interface Precedents {
  areas: Area[];
  /** False where it may also reach cells that are not listed. */
  areComplete: boolean;
  functions: Set<string>;
}

/** These give a range that their arguments do not spell out. */
const REACHING = new Set(["OFFSET", "INDIRECT", "ANCHORARRAY"]);
/** These look only at where their first argument is. */
const POSITIONAL = new Set(["OFFSET", "ROW", "COLUMN", "ROWS", "COLUMNS"]);

/**
 * `saved` must read each cell's saved value. A range such as OFFSET's is found from those values. If the decisions
 * could move it, then the formula depends on them through the arguments already.
 */
export function precedentsOf(formula: Expression | null, saved: Scope): Precedents {
  const walk = new Walk();
  // Taken as an array formula, an OFFSET that gives many ranges cannot pass for one that gives only the first.
  walk.visit([formula], { ...saved, isArray: true });
  walk.finish();
  const { areas, functions, areComplete } = walk;
  return {
    areas,
    functions,
    areComplete: formula !== null && areComplete && [...functions].every(readsOnlyItsArguments),
  };
}

/** Goes through a formula and the names that it uses, with its own stack, since a long sum is a deep tree. */
class Walk implements Precedents {
  readonly areas: Area[] = [];
  readonly functions = new Set<string>();
  areComplete = true;
  private readonly pending: { node: Expression; scope: Scope }[] = [];
  private readonly seenNames = new Set<Expression>();
  /** Those of LET and LAMBDA, in small letters. */
  private readonly variables = new Set<string>();

  visit(parts: (Expression | null)[], scope: Scope): void {
    for (const node of parts) if (node) this.pending.push({ node, scope });
  }

  finish(): void {
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      const { node, scope } = next;
      scope.book.spend(1);
      if (node.type === "ReferenceIdentifier") this.reference(node, scope);
      else if (node.type === "CallExpression") this.call(node, scope);
      else if (node.type === "UnaryExpression" || node.type === "BinaryExpression") {
        if (node.operator === ":" || node.operator === "#") this.reach(evaluate(node, scope));
        this.visit(node.arguments, scope);
      } else if (node.type === "LetExpression") {
        for (const { id } of node.declarations) this.variables.add(id.name.toLowerCase());
        this.visit([node.body, ...node.declarations.map(({ init }) => init)], scope);
      } else if (node.type === "LambdaExpression") {
        for (const { name } of node.params) this.variables.add(name.toLowerCase());
        this.visit([node.body], scope);
      }
    }
  }

  private reference(node: ReferenceIdentifier, scope: Scope): void {
    const target = resolve(scope.book, node, scope.home, scope.names.at(-1));
    if ("areas" in target) this.areas.push(...target.areas);
    else if ("definition" in target) this.name(target.name, target.definition, scope);
    else if ("fault" in target && isUnreadable(target.fault))
      this.areComplete &&= this.variables.has(node.value.toLowerCase());
  }

  private name(name: string, definition: Expression, scope: Scope): void {
    if (!this.seenNames.has(definition)) this.visit([definition], { ...scope, names: [name] });
    this.seenNames.add(definition);
  }

  private call(node: CallExpression, scope: Scope): void {
    const [name, args] = [functionName(node), argumentsOf(node)];
    const defined = scope.book.name(name, scope.home.sheet);
    const lambda = defined && /LAMBDA\(/i.test(defined.formula) ? scope.book.parse(defined.formula) : null;
    if (lambda) this.name(name, lambda, scope);
    else if (name === "") this.visit([node.callee as unknown as Expression], scope);
    else if (!this.variables.has(name.toLowerCase())) this.functions.add(name);

    const [first, , third] = args;
    if (REACHING.has(name)) this.reach(evaluate(node, scope));
    if ((name === "SUMIF" || name === "AVERAGEIF") && first && third) {
      const [tested, amounts] = [evaluate(first, scope), evaluate(third, scope)];
      if (areasOf(amounts) || this.variables.size > 0) this.reach(amountsFor([tested, null, amounts], scope));
    }
    const isPlaceOnly = POSITIONAL.has(name) && first?.type === "ReferenceIdentifier" && first.kind !== "name";
    this.visit(isPlaceOnly ? args.slice(1) : args, scope);
  }

  private reach(range: Value): void {
    const areas = areasOf(range);
    // A variable has no value here, and may hide a name that has one.
    if (!areas || this.variables.size > 0) this.areComplete = false;
    this.areas.push(...(areas ?? []));
  }
}
