import { JobRunner } from "./jobRunner";
import type { Job } from "./messages";

const runner = new JobRunner((reply) => postMessage(reply), new URL("highs/runtime", import.meta.url).href);

addEventListener("message", (event: MessageEvent<Job>) => void runner.run(event.data));
