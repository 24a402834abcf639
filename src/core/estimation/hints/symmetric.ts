import { lagNames } from "../../modelling/conditions";
import { SLACK } from "../../parameter";
import type { Specification } from "../../specification";
import { byLag, drawIntercept, drawWithin, even, lagGuesses, unweighted } from "./family";
import type { Hints } from "./hints";

const coefficientsOf = ({ p, q }: Specification) => [...lagNames("alpha", p), ...lagNames("beta", q)];

const guesses: Hints["guesses"] = (specification) =>
  lagGuesses(specification, (omega, alpha, beta) => [{ omega, ...byLag("alpha", alpha), ...byLag("beta", beta) }]);

export const garch: Hints = {
  guesses,
  sample: (box, specification) =>
    void drawIntercept(drawWithin(1 - SLACK, unweighted(coefficientsOf(specification)), box), box),
  // After AVt. The excess kurtosis of GARCH(1,1) is 6·alpha²/(1 − persistence² − 2·alpha²).
  matchMoments(kurtosis, persistence, { p, q }) {
    const excess = Math.max(kurtosis - 3, 0.1);
    const alpha = Math.min(Math.sqrt((excess * (1 - persistence ** 2)) / (6 + 2 * excess)), persistence);
    const beta = q ? persistence - alpha : 0;
    return { omega: 1 - alpha - beta, ...byLag("alpha", even(alpha, p)), ...byLag("beta", even(beta, q)) };
  },
};

export const igarch: Hints = {
  guesses,
  sample(box, specification) {
    const names = coefficientsOf(specification);
    const last = names[names.length - 1];
    box.set(last, box.lower(last) + drawWithin(1 - box.lower(last), unweighted(names.slice(0, -1)), box));
    drawIntercept(box.drawn("alpha1") / 4, box);
  },
};

const decays = (...values: number[]) => values.map((decay) => ({ decay }));

export const ewma: Hints = {
  guesses: () => ({ usual: decays(0.88, 0.94, 0.98, 0.9999), remote: decays(0.3, 0.7, 0.995) }),
};

/** `share` is beta1 as a part of the most that d + phi allows. */
const longMemory = (d: number, phi: number, share: number, level = 0.06) => {
  const beta1 = share * (d + phi);
  return { omega: level * (1 - beta1), phi, d, beta1 };
};

export const figarch: Hints = {
  guesses: () => ({
    usual: [
      longMemory(0.9, 0.03, 0.95, 0.1),
      longMemory(0.6, 0.15, 0.9),
      longMemory(0.4, 0.25, 0.8),
      longMemory(0.25, 0.05, 0.5, 0.15),
    ],
    remote: [
      longMemory(1, 0, 0.98, 0.1),
      longMemory(1, 0, 0.7, 0.5),
      longMemory(0.5, 0, 0.98),
      longMemory(0.5, 0.25, 0.3, 0.3),
      longMemory(0.15, 0.42, 0.9, 0.3),
      longMemory(0.1, 0, 0.95, 0.5),
      longMemory(0.02, 0.3, 0.2, 0.7),
      longMemory(0.02, 0.48, 0.9, 0.8),
    ],
  }),
  /** At d = 1 it is IGARCH. That and a long memory often have an optimum each. */
  rivals: (_, { d }) => [d > 0.8 ? longMemory(0.35, 0.3, 0.9, 0.12) : longMemory(1, 0, 0.94, 0.08)],
  sample(box) {
    const d = box.draw("d");
    const beta1 = box.draw("beta1", 0, d + box.draw("phi", 0, (1 - d) / 2));
    box.draw("omega", 0, 0.3 * (1 - beta1));
  },
};
