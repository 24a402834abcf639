import { type Path, processOf } from "../likelihood/process";
import type { ParameterisedModel } from "../specification";
import { randomStream } from "../numerics/random";
import { Refusal } from "../refusal";
import type { Task } from "../task";

/** Simulated returns between a task's pauses. */
export const STEPS_PER_PAUSE = 8192;

/** Moves the path on by the return that the standardised shock `z` makes, and gives that return. */
export function advance(path: Path, z: number): number {
  const value = path.mean + Math.sqrt(path.variance) * z;
  if (!Number.isFinite(value)) {
    throw new Refusal(
      "With these parameters the variance of a simulated path stops being a finite, positive number. " +
        "Simulate fewer steps, or use a less persistent model.",
    );
  }
  path.observe(value);
  return value;
}

export interface SimulationRequest {
  readonly length: number;
  readonly paths: number;
  readonly output: "returns" | "variance";
  readonly seed: number;
}

/** Path after path. Each has a stream of its own, so more paths or longer ones leave the first values as they were. */
export function* simulate(model: ParameterisedModel, request: SimulationRequest): Task<Float64Array> {
  const { length, paths, output, seed } = request;
  const process = processOf(model);
  const start = process.steadyPath(true);
  const values = new Float64Array(length * paths);
  for (let index = 0, cell = 0; index < paths; index++) {
    const random = randomStream(seed, `path ${index}`);
    const path = start.copy();
    for (let t = 0; t < length; t++, cell++) {
      const { variance } = path;
      const value = advance(path, process.innovation.draw(random));
      values[cell] = output === "variance" ? variance : value;
      if (cell % STEPS_PER_PAUSE === 0) yield;
    }
  }
  return values;
}
