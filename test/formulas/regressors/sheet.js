// 400 returns under a heading, with two regressors beside them and a fit that uses both.
import { column, dem } from "../../support/series";
import { typed } from "../support/call";

export const returns = dem.slice(0, 400);

export const X = {
  "Last Size": returns.map((_, t) => Math.abs(returns[t - 1] ?? 0.3)),
  // It ends in a run of zeros, which are values.
  Event: returns.map((_, t) => Number(t % 7 === 3 && t < 380)),
};

export const rangeOf = (columns) => [
  Object.keys(columns),
  ...Object.values(columns)[0].map((_, t) => Object.values(columns).map((values) => values[t])),
];

export const headed = (values) => column(["return", ...values]);
export const [data, regressors] = [headed(returns), rangeOf(X)];

export const P = {
  mu: 0.01,
  "mean.Event": -0.05,
  omega: 0.02,
  alpha1: 0.1,
  beta1: 0.8,
  "variance.Last Size": 0.03,
  "variance.Event": -0.01,
};
export const fit = typed(P);
export const BOTH = "mean.regressors=Event; variance.regressors=Last Size,Event";

/** The mean and variance of each return under `P`, and then of each row of `ahead`, as the manual defines them. */
export function byHand(ahead = []) {
  const rows = [...regressors.slice(1), ...ahead];
  const means = rows.map(([, event]) => P.mu + P["mean.Event"] * event);
  const squares = returns.map((value, t) => (value - means[t]) ** 2);
  let variance = squares.reduce((sum, square) => sum + square) / squares.length;
  const variances = rows.map(([size, event], t) => {
    const omega = P.omega + P["variance.Last Size"] * size + P["variance.Event"] * event;
    return (variance = omega + P.alpha1 * (squares[t - 1] ?? variance) + P.beta1 * variance);
  });
  return { means, variances };
}
