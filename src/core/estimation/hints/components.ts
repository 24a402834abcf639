import type { Values } from "../../modelling/model";
import { MARGIN } from "../../models/scgarch";
import { SLACK } from "../../parameter";
import { drawIntercept } from "./family";
import type { Hints } from "./hints";

const DRAWS = 200;

/** A guess of unit long-run variance. `lean` is gv as a part of the largest size that its constraint allows. */
function guess(px: number, pv: number, lean: number, lambda: number): Values {
  const nx = 1 - px;
  const iv = (Math.abs(lean) > 0.5 ? 0.18 : Math.abs(lean) > 0.1 ? 0.45 : 0.8) * nx;
  return { lambda, nx, iv, ix: 0.9 * nx - iv, pv, px, gv: lean * Math.sqrt(pv / iv) };
}

const guessesAt = (persistences: number[][], leans: number[], lambdas = [0]): Values[] =>
  persistences.flatMap(([px, pv]) => leans.flatMap((lean) => lambdas.map((lambda) => guess(px, pv, lean, lambda))));

export const scgarch: Hints = {
  // prettier-ignore
  guesses: () => ({
    usual: guessesAt([[0.99, 0.9], [0.97, 0.93], [0.97, 0.6], [0.9, 0.8]], [0.9, -0.9, 0.3]),
    remote: [
      ...guessesAt([[0.998, 0.98], [0.995, 0.3], [0.9, 0.2], [0.6, 0.4]], [0.9, -0.9]),
      ...guessesAt([[0.999, 0.9], [0.9, 0.3]], [0.05], [-0.9, 0, 0.9]),
      ...guessesAt([[0.7, 0.65]], [0.6, -0.6], [-0.9, 0.9]),
      // Where the variance hardly moves, the best fit can be a slow drift that the risk premium carries into the mean.
      ...guessesAt([[0.9995, 0.999]], [0.9, -0.9], [-0.9, 0.9]),
    ],
  }),
  /**
   * The paper's CUFGS draw, with three corrections: a conditional lower limit never undercuts the user's, pv leaves
   * room for px, and the loop ends.
   */
  sample(box) {
    const highestPv = Math.min(box.upper("pv"), box.upper("px") - 2 * MARGIN);
    box.draw("lambda");
    for (let draw = 1; ; draw++) {
      const [iv, ix, gv] = [box.draw("iv"), box.draw("ix"), box.draw("gv")];
      if (draw < DRAWS && !(iv * gv ** 2 < highestPv && iv + ix < box.upper("nx"))) continue;
      box.draw("nx", iv + ix + 2 * MARGIN);
      return void box.draw("px", box.draw("pv", iv * gv ** 2 + 2 * MARGIN, highestPv) + 2 * MARGIN);
    }
  },
  /**
   * At px = pv the two components are one, and only iv + ix and iv·gv matter. The gain from parting them is linear in
   * iv, so if there is one, it is at an end of iv's range.
   */
  twins({ iv, ix, pv, px, gv }) {
    if (px - pv > 2 * MARGIN) return [];
    const [total, tilt] = [iv + ix, iv * gv];
    const least = Math.max((tilt * tilt) / pv, Math.abs(tilt) / 100, MARGIN);
    return [least, total].map((part) => ({ iv: part, ix: total - part, gv: tilt / part }));
  },
  multimodal: true,
  mayAmplify: true,
};

/** A guess whose long-run variance is `level`. */
const slowAndFast = ([rho, phi, alpha1, beta1, level = 1]: number[]): Values => ({
  omega: level * (1 - rho),
  alpha1,
  beta1,
  rho,
  phi,
});

export const cgarch: Hints = {
  nests: {
    name: "garch",
    embed: ({ alpha1, beta1, ...rest }) => ({
      ...rest,
      alpha1: 0,
      beta1: alpha1 + beta1 / 2,
      rho: alpha1 + beta1,
      phi: alpha1,
    }),
  },
  // prettier-ignore
  guesses: () => ({
    usual: [
      [0.998, 0.01, 0.08, 0.86], [0.99, 0.04, 0.1, 0.6], [0.99, 0.05, 0.08, 0.1], [0.995, 0.03, 0.04, 0.92],
      // At phi = 0 the long-run component is a trend.
      [0.999, 0, 0.08, 0.88, 0.3], [0.9995, 0, 0.08, 0.88, 3], [0.99, 0, 0.08, 0.85, 0.7],
    ].map(slowAndFast),
    remote: [
      [0.999, 0, 0.1, 0.3, 0.1], [0.9999, 0, 0.1, 0.3, 10], [0.99, 0, 0.1, 0.2, 0.7], [0.96, 0, 0.1, 0.6, 1.2],
      [0.999, 0, 0.01, 0.9, 0.1], [0.9999, 0, 0.01, 0.9, 10], [0.9, 0.05, 0.05, 0.1], [0.95, 0.1, 0.1, 0.5],
      [0.99, 0, 0.02, 0.96], [0.6, 0.2, 0.1, 0.3],
    ].map(slowAndFast),
  }),
  sample(box) {
    const rho = box.draw("rho", 0, 1 - SLACK);
    const room = rho - box.draw("alpha1", 0, rho - box.lower("beta1"));
    box.draw("phi", 0, box.draw("beta1", box.lower("phi"), room));
    drawIntercept(1 - rho, box);
  },
  /** At alpha1 = 0, beta1 has no effect, but decides whether alpha1 can gain. */
  twins: ({ alpha1, rho, phi }) =>
    alpha1 > 0 ? [] : [0, 0.3, 0.7, 0.95].map((part) => ({ beta1: phi + part * (rho - phi) })),
  multimodal: true,
};
