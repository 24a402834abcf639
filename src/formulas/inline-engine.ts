import { type AnyJob, type JobArguments, type JobName, jobNamed, type JobResult } from "../core/jobs";
import type { Control, Engine } from "./engine";
import { runInSlices } from "./slices";

function run<Name extends JobName>(name: Name, args: JobArguments<Name>, control?: Control): Promise<JobResult<Name>> {
  const start = (job: AnyJob) => runInSlices(job(...args), control) as Promise<JobResult<Name>>;
  const job = jobNamed(name);
  return typeof job === "function" ? start(job) : job.then(start);
}

/** An engine without workers or a cache. */
export const inlineEngine: Engine = {
  fit: (returns, request, control) => run("estimate", [returns, request], control),
  run,
};
