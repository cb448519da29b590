import { JobRunner } from "../../src/worker/jobRunner";
import type { OpenChannel } from "../../src/worker/messages";

/** Solves on the calling thread. Only the time limit can end a job that has started. */
export const inProcess: OpenChannel = (receive) => {
  const runner = new JobRunner(receive);
  return { send: (job) => void runner.run(job), close: () => undefined };
};
