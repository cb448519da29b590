import { WorkbookError } from "../sheet/port";
import type { Problem, Workbook } from "../sheet/port";
import { SolverError } from "../worker/service";
import type { Outcome, SessionState, Task } from "./state";
import { Store } from "./store";

const BUSY = "CapBud is still working. Wait for it to finish, or press Stop in the pane.";

/** Whether a task is in the workbook's hands, and not the solver's. */
export function isWaitingForWorkbook(task: Task | null): boolean {
  return task?.kind === "reading" || task?.kind === "writing" || task?.kind === "editing";
}

/** Runs one task at a time, and turns whatever it throws into a problem that the analyst can read. */
export class TaskRunner extends Store<SessionState> {
  private resumeWaiting: (() => void) | undefined;

  /** Runs something that may happen during a task, and shows its failure. */
  async attempt(action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.update({ problems: [problemOf(error)] });
    }
  }

  dismissProblems(): void {
    this.update({ problems: [] });
  }

  protected async perform(first: "reading" | "writing" | "editing", work: () => Promise<Outcome>): Promise<Outcome> {
    if (this.state.task) {
      this.update({ turnedAway: true });
      return { status: "busy", problems: [{ message: BUSY, address: null }] };
    }
    this.update({ task: { kind: first }, problems: [] });
    try {
      return await work();
    } catch (error) {
      const isInputProblem = error instanceof SolverError && error.fault === "refused";
      return { status: isInputProblem ? "invalid" : "failed", problems: this.tell([problemOf(error)]) };
    } finally {
      this.resumeWaiting?.();
      this.resumeWaiting = undefined;
      this.update({ task: null, turnedAway: false });
    }
  }

  /**
   * Ends the running task as soon as the workbook keeps it waiting. A write that is being answered goes on to its end,
   * so that Stop never leaves the analyst's cells half written without need.
   */
  protected stopWaitingFor(workbook: Workbook): void {
    if (isWaitingForWorkbook(this.state.task)) this.resumeWaiting ??= workbook.stopWaiting?.();
  }

  protected fail(message: string): Outcome {
    return { status: "failed", problems: this.tell([{ message, address: null }]) };
  }

  /** Adds to the running task's problems, and gives them all. */
  protected tell(problems: Problem[]): Problem[] {
    this.update({ problems: [...this.state.problems, ...problems] });
    return this.state.problems;
  }
}

function problemOf(error: unknown): Problem {
  if (error instanceof WorkbookError) return { message: error.message, address: error.address };
  if (error instanceof SolverError) return { message: error.message, address: null };
  return { message: `Something unexpected went wrong (${String(error)}). Try again.`, address: null };
}
