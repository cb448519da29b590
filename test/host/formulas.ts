const NOT_FOUND = { error: "#N/A" };

/** Calculates the lookups that templates use for labels, alone or joined by `&`. Anything else gives undefined. */
export function lookUpLabel(formula: string, valuesAt: (reference: string) => unknown[][]) {
  const parts = formula
    .slice(1)
    .split("&")
    .map((part) => {
      if (part.startsWith('"')) return part.slice(1, -1);
      const [, list, position, key, keys] = /^INDEX\((\w+),(?:(\d+)|MATCH\((\d+),(.+),0\))\)$/.exec(part) ?? [];
      if (!list) return undefined;
      const labels = valuesAt(list).flat();
      const index = position ? Number(position) - 1 : valuesAt(keys).flat().indexOf(Number(key));
      return index in labels ? labels[index] : NOT_FOUND;
    });
  if (parts.includes(undefined)) return undefined;
  return parts.find((part) => part?.error) ?? (parts.length > 1 ? parts.join("") : (parts[0] ?? 0));
}

/** The one call of ours in a formula, alone or as the test in `IFERROR(IF(…))`, and what the cell makes of its result. */
export function parseCall(formula = "") {
  const [, inner, ifTrue, ifFalse, ifError] = /^=IFERROR\(IF\((.*\)),"(.*)","(.*)"\),"(.*)"\)$/.exec(formula) ?? [];
  const [, name, list] = /^(CAPBUD\.\w+)\((.*)\)$/.exec(inner ?? formula.slice(1)) ?? [];
  const show = (result) => (!inner ? result : result?.error ? ifError : result ? ifTrue : ifFalse);
  return name ? { name, parameters: list.split(",").map((text) => text.trim()), show } : null;
}
