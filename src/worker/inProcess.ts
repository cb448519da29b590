import { JobRunner } from "./jobRunner";
import type { OpenChannel } from "./messages";

/** Solves on the calling thread, for the command line. Only the time limit can end a job that has started. */
export const inProcess: OpenChannel = (receive) => {
  const runner = new JobRunner(receive);
  return { send: (job) => void runner.run(job), close: () => undefined };
};
