// The same models in Python's arch, on an ordinary series and on one whose crash calls for more starts.
import { BARELY_WARM, SERIES } from "./data.mjs";
import { arch } from "./peers.mjs";
import { against, figure, print } from "./report.mjs";
import { inTurns, ours, timeOf } from "./turns.mjs";

/** Our names, with arch_model's arguments. */
const MODELS = { garch: {}, gjr: { o: 1 }, egarch: { vol: "EGARCH", o: 1 }, aparch: { vol: "APARCH", o: 1 } };
const SIXTEEN = Object.entries(MODELS).flatMap(([model, peer]) =>
  ["normal", "t", "ged", "skewt"].map((dist) => [`model=${model}; distribution=${dist}`, { ...peer, dist }]),
);
const USUAL = [
  ...SIXTEEN,
  ["model=garch(2,2)", { p: 2, q: 2 }],
  ["mean=ar(1)", { mean: "AR", lags: 1 }],
  ["init=backcast", {}],
];
const FURTHER = [
  ["model=tgarch", { o: 1, power: 1 }],
  ["model=figarch", { vol: "FIGARCH" }],
];

async function race(title, returns) {
  const rows = [];
  async function ratioOf(work, order, models) {
    const [mine, peer] = await inTurns([() => ours({ ...order, ...BARELY_WARM }), () => arch(order.returns, models)]);
    const ratio = timeOf(peer) / timeOf(mine);
    const heights = order.name ? ["", ""] : [mine, peer].map((it) => it?.logLikelihood.toFixed(2) ?? "");
    rows.push([work, ...[timeOf(mine), timeOf(peer), ratio, mine.cold].map(figure), ...heights]);
    return ratio;
  }
  const fitRatio = ([options, model]) => ratioOf(options, { returns, args: [null, null, options] }, [model]);

  const usual = [];
  for (const it of USUAL) usual.push(await fitRatio(it));
  const mean = Math.exp(usual.reduce((sum, ratio) => sum + Math.log(ratio), 0) / usual.length);
  const ratios = [
    [`The geometric mean of the first ${usual.length}`, ...against(mean, "≥", 10)],
    ["The worst of those", ...against(Math.min(...usual), "≥", 3)],
  ];
  for (const it of FURTHER) ratios.push([it[0], ...against(await fitRatio(it), "≥", 3)]);
  const work = "GARCH.COMPARE on 500 returns, against sixteen fits";
  const order = { name: "GARCH.COMPARE", returns: returns.slice(-500) };
  const sixteen = SIXTEEN.map(([, model]) => model);
  ratios.push([work, ...against(await ratioOf(work, order, sixteen), "≥", 1.5)]);

  const heading = ["Work", "Ours, ms", "arch, ms", "Ratio", "Our first call, ms", "Our log-likelihood", "arch's"];
  print(`Beside arch, on ${title}`, heading, rows);
  print("Times the speed of arch", ["Work", "Ratio", "Target", ""], ratios);
}

export async function besideArch() {
  await race("the first 1,900 returns of DEM/GBP", SERIES.dem.slice(0, 1900));
  await race("the last 1,900 returns of the S&P 500, with the crash of 1987", SERIES.sp500Percent.slice(-1900));
}
