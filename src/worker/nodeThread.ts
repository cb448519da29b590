import type { Worker } from "node:worker_threads";
import type { OpenChannel, Reply } from "./messages";

/** Solves on a thread, for the command line. HiGHS can go minutes without reading its clock, and a thread can be ended. */
export function nodeThread(start: () => Worker): OpenChannel {
  return (receive) => {
    const thread = start();
    let hasLoaded = false;
    thread.on("message", (reply: Reply) => {
      hasLoaded = true;
      // An idle solver must not keep the process alive.
      if (reply.kind === "done") thread.unref();
      receive(reply);
    });
    thread.on("error", ({ message }) =>
      receive({ kind: "failed", fault: hasLoaded ? "crashed" : "not loaded", detail: message }),
    );
    return {
      send(job) {
        thread.ref();
        thread.postMessage(job);
      },
      close: () => void thread.terminate(),
    };
  };
}
