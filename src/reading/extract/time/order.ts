import type { Rule } from "../../../model/model";
import { listOf, quote } from "../../../sheet/phrases";
import type { Context } from "../context";

/** Refuses projects that each wait for the next to end, and so round to the first. */
export function checkNoCircle({ source, projects }: Context, rules: Rule[]): void {
  const waits = projects.labels.texts.map((): { other: number; rule: Rule }[] => []);
  const waitedBy = waits.map((): number[] => []);
  for (const rule of rules.filter(({ kind }) => kind === "after")) {
    const [first, ...others] = rule.projects;
    for (const other of others) {
      waits[first].push({ other, rule });
      waitedBy[other].push(first);
    }
  }
  // Whatever waits for nothing is taken away, until only circles and what waits for them are left.
  const left = waits.map(({ length }) => length);
  const free = [...left.keys()].filter((i) => left[i] === 0);
  for (const i of free) for (const later of waitedBy[i]) if (--left[later] === 0) free.push(later);

  const path = new Map<number, Rule>();
  let at = left.findIndex((count) => count > 0);
  if (at < 0) return;
  while (!path.has(at)) {
    const { other, rule } = waits[at].find((wait) => left[wait.other] > 0)!;
    path.set(at, rule);
    at = other;
  }
  const circle = [...path].slice([...path.keys()].indexOf(at));
  const names = [...circle.map(([i]) => i), at].map((i) => quote(projects.labels.texts[i]));
  const chain = names.length > 8 ? [...names.slice(0, 6), "others", names[0]] : names;
  const cells = listOf(circle.flatMap(([, { address }]) => address ?? []));
  source.notes.refuse(
    source.has("After") ? "After" : "Rules",
    `These projects wait for each other in a circle: ${chain.join(" after ")}. Remove one of the links${cells && `, in ${cells}`}.`,
    path.get(at)?.address ?? null,
  );
}
