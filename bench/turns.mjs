import { BATCH_SECONDS, BATCHES, ROUNDS } from "./data.mjs";
import { median } from "./median.mjs";
import { timeProduct } from "./product.mjs";

export async function ours(order, workers) {
  const result = await timeProduct(
    { name: "GARCH.FIT", batches: BATCHES, batchSeconds: BATCH_SECONDS, ...order },
    workers,
  );
  const { times, values } = result;
  return { ...result, milliseconds: Math.min(...times), logLikelihood: values["log-likelihood"], estimates: values };
}

export const timeOf = (result) => result?.milliseconds ?? NaN;

/** Gives each measurement its turn in every round, so that a busy spell of the machine does not fall on one alone. */
export async function inTurns(measurements) {
  const rounds = measurements.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [k, measure] of measurements.entries()) rounds[k].push(await measure());
  }
  return rounds.map(
    (all) =>
      all[0] && { ...all[0], milliseconds: Math.min(...all.map(timeOf)), cold: median(all.map(({ cold }) => cold)) },
  );
}
