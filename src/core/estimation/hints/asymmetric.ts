import { lagNames } from "../../modelling/conditions";
import type { Values } from "../../modelling/model";
import { SLACK } from "../../parameter";
import type { Specification } from "../../specification";
import { byLag, drawIntercept, drawWithin, even, lagGuesses, unweighted } from "./family";
import type { Box, Hints } from "./hints";

const valuesOf = (omega: number, alpha: number[], gamma: number[], beta: number[]): Values => ({
  omega,
  ...byLag("alpha", alpha),
  ...byLag("gamma", gamma),
  ...byLag("beta", beta),
});

const scaled = (values: readonly number[], factor: number): number[] => values.map((value) => factor * value);

/** Shocks that lean to one side or the other, in a model with GJR's signs. `size` is their mean size. */
const thresholdGuesses = (size: number) => (specification: Specification) =>
  lagGuesses(specification, (omega, a, b) =>
    [0.8, -0.8].map((tilt) => valuesOf(omega, scaled(a, (1 - tilt) / size), scaled(a, (2 * tilt) / size), b)),
  );

/** For a persistence of Σ size·(alpha + share·gamma) + Σ beta. */
function drawThresholds(box: Box, { p, q }: Specification, size: number, share: number): void {
  const [alphas, gammas, betas] = [lagNames("alpha", p), lagNames("gamma", p), lagNames("beta", q)];
  let room = 1 - SLACK;
  let reserved = betas.reduce((sum, name) => sum + box.lower(name), 0);
  for (const name of alphas) reserved += size * (1 - share) * box.lower(name);
  alphas.forEach((name, lag) => {
    reserved -= size * (1 - share) * box.lower(name);
    const most = (room - reserved) / size;
    const alpha = box.draw(name, -box.upper(gammas[lag]), most);
    room -= size * (alpha + share * box.draw(gammas[lag], -alpha, (most - alpha) / share));
  });
  drawIntercept(drawWithin(room, unweighted(betas), box), box);
}

export const gjr: Hints = {
  nests: { name: "garch", embed: (values) => values },
  guesses: thresholdGuesses(1),
  sample: (box, specification) => drawThresholds(box, specification, 1, box.innovation().halfMoments(2)[0]),
};

export const tgarch: Hints = {
  guesses: thresholdGuesses(0.8),
  sample: (box, specification) => drawThresholds(box, specification, 2 * box.innovation().halfMoments(1)[0], 1 / 2),
  cornerPower: () => 1,
};

/** At delta = 2, alpha·(1 ∓ gamma)² are GJR's weights on a rise and on a fall. */
function fromGjr(values: Values, { p }: Specification): Values {
  const embedded: Record<string, number> = { ...values, delta: 2 };
  for (let lag = 1; lag <= p; lag++) {
    const rise = Math.sqrt(values[`alpha${lag}`]);
    const fall = Math.sqrt(Math.max(0, values[`alpha${lag}`] + values[`gamma${lag}`]));
    embedded[`alpha${lag}`] = ((fall + rise) / 2) ** 2;
    embedded[`gamma${lag}`] = fall + rise > 0 ? (fall - rise) / (fall + rise) : 0;
  }
  return embedded;
}

export const aparch: Hints = {
  nests: { name: "gjr", embed: fromGjr },
  guesses: (specification) =>
    lagGuesses(specification, (omega, a, b) => [
      {
        ...valuesOf(
          omega,
          a,
          a.map(() => 0.3),
          b,
        ),
        delta: 1.2,
      },
    ]),
  sample(box, { p, q }) {
    const gammas = lagNames("gamma", p).map((name) => box.draw(name));
    const delta = box.draw("delta");
    const [fall, rise] = box.innovation().halfMoments(delta);
    const weights = gammas.map(
      (gamma, lag) => [`alpha${lag + 1}`, fall * (1 + gamma) ** delta + rise * (1 - gamma) ** delta] as const,
    );
    drawIntercept(drawWithin(1 - SLACK, [...weights, ...unweighted(lagNames("beta", q))], box), box);
  },
  /** With a high power and a long memory, a few large shocks decide the variance. With a low one, none does. */
  rivals: ({ p, q }) =>
    [
      [4, 0.002, 0.013, 0.95],
      [0.3, 0.005, 0.035, 0.966],
    ].map(([delta, omega, alpha, beta]) => ({
      ...valuesOf(omega, even(alpha, p), even(0.1 * p, p), even(beta, q)),
      delta,
    })),
  cornerPower: ({ delta }) => delta,
};

const logGuesses = (specification: Specification) =>
  lagGuesses(specification, (_omega, alpha, beta) => {
    const persistence = beta.reduce((sum, value) => sum + value, 0);
    const stretch = persistence && 1 + alpha.reduce((sum, value) => sum + value, 0) / persistence;
    const sizes = alpha.map((a) => Math.min(2 * a, 0.8));
    return [valuesOf(0, sizes, scaled(alpha, 0), scaled(beta, stretch))];
  });

export const egarch: Hints = {
  guesses(specification) {
    const { usual, remote } = logGuesses(specification);
    const { p, q } = specification;
    const alternating = [-0.6, -0.9].map((beta) => valuesOf(0, even(0.1, p), even(0, p), even(beta, q)));
    return { usual, remote: [...remote, ...alternating] };
  },
  /** The shocks' signs alone can carry the variance, which is then close to never forgetting its start. */
  rivals: ({ p, q }) => [{ omega: 0, ...byLag("alpha", even(0, p)), ...byLag("beta", even(0.99, q)) }],
  sample(box, { p, q }) {
    for (const name of [...lagNames("alpha", p), ...lagNames("gamma", p)]) box.draw(name);
    const room = lagNames("beta", q).reduce((left, name) => left - box.draw(name, -Infinity, left), 1 - SLACK);
    box.draw("omega", -room / 2, room / 2);
  },
  cornerPower: () => 1,
};

export const ngarch: Hints = {
  nests: { name: "garch", embed: (values) => values },
  // Where gamma1 is large, it takes over part of beta1's work.
  guesses: (specification) =>
    lagGuesses(specification, (omega, [alpha1], [beta]) =>
      [0.2, -0.2, 0.9].map((part) => {
        const gamma1 = Math.sign(part) * Math.min(Math.sqrt((part * part * beta) / alpha1) || 0, 8);
        return { omega, alpha1, gamma1, beta1: beta - alpha1 * gamma1 * gamma1 };
      }),
    ),
  /** With a large gamma1, the shocks' signs alone carry the variance. */
  rivals: () => [8, -8].map((gamma1) => ({ omega: 0.007, alpha1: 0.01, gamma1, beta1: 0.343 })),
  sample(box) {
    const weight = 1 + box.draw("gamma1") ** 2;
    drawIntercept(
      drawWithin(
        1 - SLACK,
        [
          ["alpha1", weight],
          ["beta1", 1],
        ],
        box,
      ),
      box,
    );
  },
};

/** A guess of unit long-run variance. `lean` is the part of the persistence that gamma1 gives, with its sign. */
function affine(persistence: number, lean: number, news = 0.9, lambda = 0): Values {
  const alpha1 = news * (1 - persistence);
  const gamma1 = Math.sign(lean) * Math.sqrt((Math.abs(lean) * persistence) / alpha1);
  return { lambda, omega: 1 - persistence - alpha1, alpha1, gamma1, beta1: persistence * (1 - Math.abs(lean)) };
}

export const hngarch: Hints = {
  guesses: () => ({
    usual: [0.99, 0.96, 0.88, 0.5].flatMap((persistence) => [affine(persistence, 0.002), affine(persistence, 0.15)]),
    remote: [
      ...[0.995, 0.95, 0.7, 0.2].flatMap((persistence) =>
        [0.9, -0.9, -0.1].map((lean) => affine(persistence, lean, Math.abs(lean) > 0.5 ? 0.2 : 0.6)),
      ),
      // The risk premium can carry the variance's swings into the mean, in either direction.
      ...[-0.9, -0.4, 0.4, 0.9].flatMap((lambda) =>
        [
          [0.99, 0.1],
          [0.99, -0.1],
          [0.95, 0.2],
          [0.4, 0.05],
        ].map(([persistence, lean]) => affine(persistence, lean, 0.9, lambda)),
      ),
    ],
  }),
  sample(box) {
    box.draw("lambda");
    const alpha1 = box.draw("alpha1");
    const most = Math.sqrt((1 - SLACK - box.lower("beta1")) / alpha1);
    const room = 1 - SLACK - alpha1 * box.draw("gamma1", -most, most) ** 2;
    box.draw("omega", 0, room - box.draw("beta1", 0, room));
  },
  rivals: () => [0.9, -0.9].map((lean) => affine(0.99, lean, 0.2)),
  multimodal: true,
  mayAmplify: true,
};
