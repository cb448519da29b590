import type { Area } from "../sheet/port";
import { NotLoaded } from "./book";
import type { Book } from "./book";
import type { Scope } from "./grid";
import type { Expression } from "./parse";
import { cellCount, overlap, placeKey, placesIn } from "./places";
import type { Place } from "./places";
import { precedentsOf } from "./precedents";
import type { Precedents } from "./precedents";

/** A formula in a cell, or in all the cells of an array. */
export interface Formula {
  area: Area;
  isArray: boolean;
  expression: Expression | null;
  precedents: Precedents;
}

/** A formula or a range. Ranges are nodes too, so that a table that many formulas look in is gone through once. */
interface Node {
  formula?: Formula;
  inputs: Node[];
  users: Node[];
  depends: boolean;
}

export interface Traced {
  /** Every formula that the roots lead to, by the key of its first cell. */
  formulas: Map<string, Formula>;
  /** Those that depend on the decisions, or may. Each comes after its inputs, unless they form a circle. */
  dependents: Formula[];
}

/**
 * Follows formulas back from the roots. Each round trip reads all the cells that are wanted so far.
 * A formula that `varies` counts as depending on the decisions, whatever it refers to.
 */
export async function traceDependents(
  book: Book,
  roots: { areas: Area[]; expressions: Expression[]; scope: Scope },
  decisions: Area[],
  savedScope: (home: Place, isArray: boolean) => Scope,
  varies: (precedents: Precedents, home: Place) => boolean = ({ areComplete }) => !areComplete,
): Promise<Traced> {
  const nodes = new Map<string, Node>();
  const root: Node = { inputs: [], users: [], depends: false };
  let tasks: (() => void)[] = [];

  const link = (user: Node, key: string, fill: (node: Node) => void) => {
    let node = nodes.get(key);
    if (!node) {
      const added = (node = { inputs: [], users: [], depends: false });
      nodes.set(key, added);
      tasks.push(() => fill(added));
    }
    user.inputs.push(node);
    node.users.push(user);
  };
  const linkRange = (user: Node, area: Area) =>
    link(user, `${area.rowCount}x${area.columnCount} ${placeKey(area)}`, (range) => addRange(range, area));
  const addPrecedents = (node: Node, expression: Expression | null, scope: Scope) => {
    const precedents = precedentsOf(expression, scope);
    node.depends = varies(precedents, scope.home);
    for (const area of precedents.areas) linkRange(node, area);
    return precedents;
  };
  const addRange = (node: Node, area: Area) => {
    if (!book.request(area)) throw new NotLoaded();
    const inside = decisions.filter((decision) => decision.sheet === area.sheet && overlap(decision, area));
    node.depends = inside.length > 0;
    const used = book.usedPart(area);
    book.spend(decisions.length + (used ? cellCount(used) : 0));
    for (const place of used ? placesIn(used) : []) {
      const found = book.formula(place);
      if (!found || inside.some((decision) => overlap(decision, found.area))) continue;
      link(node, placeKey(found.area), (cell) => {
        const expression = book.parse(found.formula);
        const precedents = addPrecedents(cell, expression, savedScope(found.area, found.isArray));
        book.spend(1, "formulas");
        cell.formula = { area: found.area, isArray: found.isArray, expression, precedents };
      });
    }
  };

  for (const area of roots.areas) linkRange(root, area);
  for (const expression of roots.expressions) tasks.push(() => addPrecedents(root, expression, roots.scope));
  while (tasks.length > 0) {
    const waiting: typeof tasks = [];
    for (let task = tasks.pop(); task; task = tasks.pop()) {
      try {
        task();
      } catch (error) {
        if (!(error instanceof NotLoaded)) throw error;
        waiting.push(task);
      }
    }
    if (waiting.length > 0) await book.load();
    tasks = waiting;
  }

  // A set's loop also visits what is added to it on the way.
  const depending = new Set([...nodes.values()].filter(({ depends }) => depends));
  for (const node of depending) for (const user of node.users) depending.add(user);
  return {
    formulas: new Map([...nodes].flatMap(([key, { formula }]) => (formula ? [[key, formula]] : []))),
    dependents: inputsFirst(root, depending).flatMap(({ formula }) => formula ?? []),
  };
}

/** A depth-first walk with its own stack, since a running total may be thousands of cells deep. */
function inputsFirst(root: Node, among: Set<Node>): Node[] {
  const [order, seen] = [[] as Node[], new Set([root])];
  const path = [{ node: root, next: 0 }];
  while (path.length > 0) {
    const step = path[path.length - 1];
    const input = step.node.inputs.at(step.next++);
    if (!input) {
      order.push(step.node);
      path.pop();
    } else if (among.has(input) && !seen.has(input)) {
      seen.add(input);
      path.push({ node: input, next: 0 });
    }
  }
  return order;
}
