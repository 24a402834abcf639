// Every mean, model and density written out again as plain loops, as directly as its equations allow.
import lnGamma from "@stdlib/math-base-special-gammaln";

const { abs, exp, log, PI, sqrt } = Math;

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const mean = (values) => total(values) / values.length;
const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);

const tConstant = (nu) => lnGamma((nu + 1) / 2) - lnGamma(nu / 2) - log(PI * (nu - 2)) / 2;
const student = (z, { nu }) => tConstant(nu) - ((nu + 1) / 2) * log(1 + (z * z) / (nu - 2));

const LOG_DENSITIES = {
  normal: (z) => -(log(2 * PI) + z * z) / 2,
  t: student,
  skewt(z, { nu, skew }) {
    const a = (4 * skew * exp(tConstant(nu)) * (nu - 2)) / (nu - 1);
    const b = sqrt(1 + 3 * skew * skew - a * a);
    return log(b) + student((b * z + a) / (z < -a / b ? 1 - skew : 1 + skew), { nu });
  },
  ged(z, { nu }) {
    const lambda = sqrt(2 ** (-2 / nu) * exp(lnGamma(1 / nu) - lnGamma(3 / nu)));
    return log(nu / lambda) - abs(z / lambda) ** nu / 2 - (1 + 1 / nu) * log(2) - lnGamma(1 / nu);
  },
};

// A model is given its parameters and the setting. It returns its persistence, and `at(t, e, h)`, the variance of
// return t from the shocks and variances before it.

/**
 * level = omega + Σ news + Σ beta·level, where level is h^(power/2), or ln h at a power of 0. The news of each lag has
 * the expectation drift + weight·level. Before the sample it is weight·level, if `startsByWeight` is set.
 */
const lagModel = (define) => (theta, setting) => {
  const { p, q, init, omegas, meanOmega, past, pastShocks } = setting;
  const lags = upTo(p).map((i) => define(theta[`alpha${i}`], theta[`gamma${i}`], theta, setting));
  const betas = upTo(q).map((j) => theta[`beta${j}`]);
  const { power = 2, startsByWeight } = lags[0];
  const levelOf = (h) => (power ? h ** (power / 2) : log(h));
  const persistence = total([...lags.map(({ weight }) => weight), ...betas]);
  const rests = init === "unconditional";
  const before = rests ? (meanOmega + total(lags.map(({ drift = 0 }) => drift))) / (1 - persistence) : levelOf(past);
  const pastNews = lags.map(({ news, weight, drift = 0 }) => {
    if (rests) return drift + weight * before;
    return startsByWeight ? weight * before : mean(pastShocks.map((e) => news(e, past)));
  });
  function at(t, e, h) {
    const level = total([
      t === 0 && rests ? meanOmega : omegas[t],
      ...lags.map(({ news }, i) => (i < t ? news(e[t - 1 - i], h[t - 1 - i]) : pastNews[i])),
      ...betas.map((beta, j) => beta * (j < t ? levelOf(h[t - 1 - j]) : before)),
    ]);
    return power ? level ** (2 / power) : exp(level);
  }
  return { persistence, at };
};

const garch = lagModel((alpha) => ({ news: (e) => alpha * e * e, weight: alpha }));

const MODELS = {
  garch,
  igarch: garch,
  gjr: lagModel((alpha, gamma, _, { halfMoments }) => ({
    news: (e) => (alpha + gamma * (e < 0)) * e * e,
    weight: alpha + gamma * halfMoments(2)[0],
  })),
  tgarch: lagModel((alpha, gamma, _, { halfMoments }) => ({
    power: 1,
    news: (e) => (alpha + gamma * (e < 0)) * abs(e),
    weight: (alpha + gamma / 2) * total(halfMoments(1)),
  })),
  aparch: lagModel((alpha, gamma, { delta }, { halfMoments }) => ({
    power: delta,
    news: (e) => alpha * (abs(e) - gamma * e) ** delta,
    weight: alpha * total(halfMoments(delta).map((half, side) => half * (side ? 1 - gamma : 1 + gamma) ** delta)),
  })),
  egarch: lagModel((alpha, gamma, _, { halfMoments }) => ({
    power: 0,
    drift: alpha * (total(halfMoments(1)) - sqrt(2 / PI)),
    news: (e, h) => alpha * (abs(e / sqrt(h)) - sqrt(2 / PI)) + (gamma * e) / sqrt(h),
    weight: 0,
    startsByWeight: true,
  })),
  ngarch: lagModel((alpha, gamma) => ({
    news: (e, h) => alpha * (e - gamma * sqrt(h)) ** 2,
    weight: alpha * (1 + gamma * gamma),
    startsByWeight: true,
  })),

  ewma: ({ decay }, { past }) => ({
    persistence: 1,
    at: (t, e, h) => (t ? (1 - decay) * e[t - 1] ** 2 + decay * h[t - 1] : past),
  }),

  hngarch({ omega, alpha1, gamma1, beta1 }, { init, fixedPast }) {
    const persistence = beta1 + alpha1 * gamma1 ** 2;
    const first = init === "unconditional" ? (omega + alpha1) / (1 - persistence) : fixedPast;
    const after = (e, h) => omega + alpha1 * (e / sqrt(h) - gamma1 * sqrt(h)) ** 2 + beta1 * h;
    return { persistence, at: (t, e, h) => (t ? after(e[t - 1], h[t - 1]) : first) };
  },

  scgarch({ nx, iv, ix, pv, px, gv }, { init, fixedPast }) {
    const x = [init === "unconditional" ? nx / (1 - px) : fixedPast];
    function after(t, e, v) {
      const w = e / sqrt(v);
      x[t] = nx + px * x[t - 1] + ix * (w * w - 1);
      return x[t] + pv * (v - x[t - 1]) + iv * (w * w - 1 - 2 * gv * sqrt(v) * w);
    }
    return { persistence: px, longRun: x, at: (t, e, v) => (t ? after(t, e[t - 1], v[t - 1]) : x[0]) };
  },

  cgarch({ alpha1, beta1, rho, phi }, { init, omegas, meanOmega, past }) {
    const ruled = init === "unconditional" ? meanOmega / (1 - rho) : omegas[0] + rho * past;
    const q = [typeof init === "number" ? init : ruled];
    function after(t, e, h) {
      q[t] = omegas[t] + rho * q[t - 1] + phi * (e * e - h);
      return q[t] + alpha1 * (e * e - q[t - 1]) + beta1 * (h - q[t - 1]);
    }
    return { persistence: rho, longRun: q, at: (t, e, h) => (t ? after(t, e[t - 1], h[t - 1]) : q[0]) };
  },

  figarch({ omega, phi, d, beta1 }, { truncation = 1000, past }) {
    const weights = [d + phi - beta1];
    for (let i = 2, c = d; i <= truncation; i++) {
      const next = (c * (i - 1 - d)) / i;
      weights.push(beta1 * weights.at(-1) + next - phi * c);
      c = next;
    }
    const at = (t, e) => weights.reduce((h, w, i) => h + w * (i < t ? e[t - 1 - i] ** 2 : past), omega / (1 - beta1));
    return { persistence: 1, at };
  },
};

const IN_MEAN = { volatility: sqrt, variance: (h) => h, "log-variance": log };

/**
 * Two things are taken from the product's `process`, and tested elsewhere: E |z|^power on each side of 0, against the
 * densities, and EGARCH's long-run variance, against its far forecast.
 */
export function plainFilter({ specification, parameters: theta, regressors }, returns, process) {
  const { model, distribution, init, burn, ar, ma = 0, inMean, meanRegressors, varianceRegressors } = specification;
  const effect = (equation, names = [], t) =>
    total(names.map((name) => theta[`${equation}.${name}`] * regressors.columns[name][t]));
  const premium = (h) => (inMean ? theta.archm * IN_MEAN[inMean](h) : (theta.lambda ?? 0) * h);

  function run(varianceAt) {
    const [u, e, h] = [[], [], []];
    const lagged = (stem, count, values) => total(upTo(count).map((i) => theta[stem + i] * (values.at(-i) ?? 0)));
    returns.forEach((r, t) => {
      h.push(varianceAt(t, e, h));
      const deviation = r - (theta.mu ?? theta.rf ?? 0) - effect("mean", meanRegressors, t) - premium(h[t]);
      e.push(deviation - lagged("ar", ar, u) - lagged("ma", ma, e));
      u.push(deviation);
    });
    return { e, h };
  }

  const centre = mean(returns);
  const squares = returns.map((r) => (r - centre) ** 2);
  const decays = upTo(Math.min(75, returns.length)).map((i) => 0.94 ** i);
  const given = init === "backcast" ? total(decays.map((weight, t) => weight * squares[t])) / total(decays) : init;
  const firstShocks = run(() => mean(squares)).e;
  const meanSquare = mean(firstShocks.map((e) => e * e));
  const omegas = returns.map((_, t) => theta.omega + effect("variance", varianceRegressors, t));
  const { at, persistence, longRun } = MODELS[model](theta, {
    ...specification,
    halfMoments: process.innovation.halfMoments,
    omegas,
    meanOmega: mean(omegas),
    ...(init === "sample"
      ? { past: meanSquare, fixedPast: mean(squares), pastShocks: firstShocks }
      : { past: given, fixedPast: given, pastShocks: [sqrt(given), -sqrt(given)] }),
  });

  const first = model === "egarch" && init === "unconditional" ? process.longRunVariance : init;
  const { e, h } = run((t, ...before) => (t === 0 && typeof first === "number" ? first : at(t, ...before)));
  const terms = h.map((variance, t) => LOG_DENSITIES[distribution](e[t] / sqrt(variance), theta) - log(variance) / 2);
  const logLikelihood = total(terms.slice(burn));
  return { variances: h, longRun, logLikelihood, persistence, meanSquare, meanOmega: mean(omegas) };
}
