import { labelKey } from "../../sheet/labels";
import type { Area } from "../../sheet/port";
import { contains } from "../cells/areas";
import { ROLES, THE_REST } from "../choices";
import type { GivenRole } from "../choices";

const ONLY_FOR_ROWS: string[] = [ROLES.project, ROLES.noProject, ROLES.asZero, ROLES.asFigures];
const isForThings = (role: string) => !ONLY_FOR_ROWS.includes(role);
const asUnused = (role: string) => (role === ROLES.ignored ? ROLES.unused : role);

/** Looks up the roles that the analyst gave, and remembers which of them found something. */
export class Roles {
  private readonly byName = new Map<string, GivenRole[]>();
  private readonly byRange: { given: GivenRole; areas: Area[] }[] = [];
  private readonly matched = new Set<GivenRole>();
  readonly setsAsideTheRest: boolean;

  /** `rangesOf` gives the cells that a text addresses, unless it is a label: "P1" may be either. */
  constructor(
    private readonly given: GivenRole[] = [],
    rangesOf: (text: string) => Area[] | null = () => null,
  ) {
    const rest = given.filter(({ what, role }) => labelKey(what) === THE_REST && role === ROLES.ignored);
    this.setsAsideTheRest = rest.length > 0;
    for (const each of given) {
      const areas = rangesOf(each.what);
      if (rest.includes(each)) this.matched.add(each);
      else if (areas) this.byRange.push({ given: each, areas });
      else this.byName.set(labelKey(each.what), [each, ...(this.byName.get(labelKey(each.what)) ?? [])]);
    }
  }

  get isEmpty(): boolean {
    return this.byName.size + this.byRange.length === 0;
  }

  /** A row goes by the first of its names that has a role, or by a range that takes in its label. */
  ofRow(names: (string | undefined)[], label: Area | null): string | undefined {
    const fits = (role: string) => role !== ROLES.unused;
    const role = this.find(names, (range) => label !== null && contains(range, label), fits).at(0);
    return role === ROLES.ignored ? ROLES.noProject : role;
  }

  /** For a column, a figure, a note or a sheet. */
  of(names: (string | undefined)[], isIn: (range: Area) => boolean = () => false): string | undefined {
    return this.find(names, isIn, isForThings).map(asUnused).at(0);
  }

  /** For a column of remarks, a remark or a note, which may say several things. */
  allOf(names: (string | undefined)[], isIn: (range: Area) => boolean = () => false): string[] {
    return [...new Set(this.find(names, isIn, isForThings, Infinity).map(asUnused))];
  }

  get unmatched(): GivenRole[] {
    return this.given.filter((each) => !this.matched.has(each));
  }

  private find(
    names: (string | undefined)[],
    isIn: (range: Area) => boolean,
    fits: (role: string) => boolean,
    mostByName = 1,
  ) {
    if (this.isEmpty) return [];
    const named = names.flatMap((name) =>
      (name ? (this.byName.get(labelKey(name)) ?? []) : []).filter(({ role }) => fits(role)).slice(0, mostByName),
    );
    const ranged = this.byRange.filter(({ areas }) => areas.some(isIn)).map(({ given }) => given);
    const found = [...named, ...ranged].filter(({ role }) => fits(role));
    for (const each of found) this.matched.add(each);
    return found.map(({ role }) => role);
  }
}
