// A density with a sharp peak gains without limit from returns that are exactly 0, which says nothing of its tails.
import type { FitRequest } from "../../core/estimation/request";
import type { Fit } from "../../core/estimation/result";
import { mapColumns } from "../../core/likelihood/regressors";
import { Refusal } from "../../core/refusal";
import type { CallContext } from "../definition";
import { showCount } from "../values";

export interface Ranked {
  readonly request: FitRequest;
  readonly fit: Fit;
}

/** Fewer zeros than this share are not worth two more fits, and more are always worth a word. */
const [FEW, MANY] = [0.02, 0.1];
/** A difference in BIC that is strong evidence (Kass and Raftery, 1995). */
const STRONG = 6;

/** The winner's lead in BIC over the best other distribution, with the zeros and without them. */
async function leads(returns: Float64Array, [best, ...rest]: readonly Ranked[], context: CallContext) {
  const rival = rest.find(({ fit }) => fit.specification.distribution !== best.fit.specification.distribution);
  if (!rival) return undefined;
  const others = returns.filter((value) => value !== 0);
  const without = ({ regressors, ...request }: FitRequest): FitRequest => ({
    ...request,
    regressors: regressors && mapColumns(regressors, others.length, (x) => x.filter((_, t) => returns[t] !== 0)),
  });
  try {
    const [first, second] = await Promise.all(
      [best, rival].map(({ request }) => context.engine.fit(others, without(request), context)),
    );
    return { with: rival.fit.bic - best.fit.bic, without: second.bic - first.bic, rival: rival.fit.specification };
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** What a ranking, best first, owes to exact zeros; "" if nothing. */
export async function noteOnZeros(
  returns: Float64Array,
  ranking: readonly Ranked[],
  context: CallContext,
): Promise<string> {
  const zeros = returns.reduce((count, value) => count + Number(value === 0), 0);
  if (zeros <= FEW * returns.length) return "";
  const count = `${showCount(zeros)} of the ${showCount(returns.length)} returns are exactly zero`;
  const advice = "If they are days without trading, write #N/A in their place.";
  const lead = await leads(returns, ranking, context);
  if (lead && lead.with > STRONG && lead.without < Math.min(lead.with / 4, STRONG)) {
    const without = lead.without > 0 ? `by ${lead.without.toFixed(0)}` : "it loses";
    return (
      `The zeros decided this ranking: ${count}, which favours a sharply peaked distribution. With them ` +
      `${ranking[0].fit.specification.distribution} beats ${lead.rival.distribution} by ${lead.with.toFixed(0)} points of BIC, ` +
      `and without them ${without}. ${advice}`
    );
  }
  return zeros > MANY * returns.length ? `${count}, which favours sharply peaked distributions. ${advice}` : "";
}
