import { countOf } from "../../sheet/phrases";
import type { Area, Problem } from "../../sheet/port";
import { ROLES, giving } from "../choices";
import { definedName } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import type { Mapping } from "../mapping";
import { questionOf } from "../question";
import type { Question } from "../question";
import { Grid } from "./ranges/grid";

const LISTED_PER_INPUT = 25;

interface Tally {
  count: number;
  address: string | null;
}

/** Everything that one reading has to tell the analyst. */
export class Notes {
  readonly assumptions: string[] = [];
  readonly shapes = new Map<InputName, string>();
  /** How many problems each input has; null stands for the model as a whole. */
  readonly faults = new Map<InputName | null, number>();
  private readonly listedProblems: Problem[] = [];
  private readonly firstUnlisted = new Map<InputName, string | null>();
  private readonly singleWarnings: Problem[] = [];
  private readonly tallies = new Map<InputName, Map<string, Tally>>();

  readonly questions: Question[] = [];

  /** `titles` say where inputs were found that have no name. */
  constructor(
    private readonly titles: ReadonlyMap<InputName, string>,
    private readonly verdicts: Mapping["verdicts"],
  ) {}

  /**
   * Asks whether an input is meant as it stands, unless the analyst has said. `other` is the role and the words of
   * another way to read it. Gives true where that is the one to take.
   */
  doubt(input: InputName, text: string, area: Area | null, other?: { role: string; label: string }): boolean {
    const verdict = this.verdicts.get(input);
    if (verdict === ROLES.asItStands || (other && verdict === other.role)) return verdict !== ROLES.asItStands;
    const answers = [...(other ? [other] : []), { role: ROLES.asItStands, label: "Read it as it stands" }];
    this.questions.push(
      questionOf({ text, area, answers: answers.map(({ role, label }) => ({ label, choices: giving(input, role) })) }),
    );
    return false;
  }

  nameOf(input: InputName): string {
    return this.titles.get(input) ?? definedName(input);
  }

  refuse(input: InputName | null, message: string, address: string | null): void {
    this.faults.set(input, (this.faults.get(input) ?? 0) + 1);
    this.listedProblems.push({ message, address });
  }

  /** The explanation is built only for the problems that are listed: a range can hold millions. */
  refuseCell(grid: Grid, row: number, column: number, explain: () => string): void {
    const { input } = grid;
    const count = this.faults.get(input) ?? 0;
    if (count < LISTED_PER_INPUT) {
      return this.refuse(input, `${grid.describe(row, column)}: ${explain()}`, grid.addressOf(row, column));
    }
    this.faults.set(input, count + 1);
    if (!this.firstUnlisted.has(input)) this.firstUnlisted.set(input, grid.addressOf(row, column));
  }

  warn(message: string, address: string | null): void {
    this.singleWarnings.push({ message, address });
  }

  /** All the cells of an input that were reinterpreted in the same way share one warning. */
  warnCell(grid: Grid, row: number, column: number, how: string): void {
    let ofInput = this.tallies.get(grid.input);
    if (!ofInput) this.tallies.set(grid.input, (ofInput = new Map<string, Tally>()));
    const tally = ofInput.get(how);
    if (tally) tally.count++;
    else ofInput.set(how, { count: 1, address: grid.addressOf(row, column) });
  }

  get problems(): Problem[] {
    const unlisted = [...this.firstUnlisted].map(([input, address]) => {
      const more = countOf((this.faults.get(input) ?? 0) - LISTED_PER_INPUT, "more problem");
      return { message: `${this.nameOf(input)} has ${more}. Mend those listed to see the rest.`, address };
    });
    return [...this.listedProblems, ...unlisted];
  }

  get warnings(): Problem[] {
    const grouped = [...this.tallies].flatMap(([input, ofInput]) =>
      [...ofInput].map(([how, { count, address }]) => ({
        message: `${this.nameOf(input)}: ${how} (${countOf(count, "cell")}).`,
        address,
      })),
    );
    return [...this.singleWarnings, ...grouped];
  }
}
