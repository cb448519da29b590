import { parentPort } from "node:worker_threads";
import { JobRunner } from "./jobRunner";
import type { Job } from "./messages";

const runner = new JobRunner((reply) => parentPort?.postMessage(reply));

parentPort?.on("message", (job: Job) => void runner.run(job));
