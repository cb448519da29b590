import type { OpenChannel, Reply } from "./messages";

/** Solves in a Web Worker from our own bundle, so that Excel and the pane stay responsive. */
export const webWorker: OpenChannel = (receive) => {
  const worker = new Worker(new URL("./solver.worker.ts", import.meta.url));
  let hasLoaded = false;
  worker.onmessage = (event: MessageEvent<Reply>) => {
    hasLoaded = true;
    receive(event.data);
  };
  worker.onerror = (event) => {
    event.preventDefault();
    const detail = event.message || "its script could not be fetched";
    receive({ kind: "failed", fault: hasLoaded ? "crashed" : "not loaded", detail });
  };
  worker.onmessageerror = () => receive({ kind: "failed", fault: "crashed", detail: "its reply could not be read" });
  return { send: (job) => worker.postMessage(job), close: () => worker.terminate() };
};
