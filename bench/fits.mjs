// Single fits and backtests beside gretl, tseries and fGarch.
import { BARELY_WARM, benchmarkDigits, SERIES } from "./data.mjs";
import { fGarch, gretl, tseries } from "./peers.mjs";
import { against, figure, print } from "./report.mjs";
import { inTurns, ours, timeOf } from "./turns.mjs";

const { dem, sp500Percent } = SERIES;

export async function fits() {
  const [rows, ratios] = [[], []];
  async function race(work, order, peers) {
    const programs = { "garch-excel": () => ours(order), ...peers };
    const timed = await inTurns(Object.values(programs).map((run) => () => run(order.returns)));
    const results = Object.fromEntries(Object.keys(programs).map((name, k) => [name, timed[k]]));
    for (const [name, result] of Object.entries(results)) {
      const digits = result && order.returns === dem && !order.args ? benchmarkDigits(result.estimates).toFixed(1) : "";
      const figures = [figure(result?.milliseconds) || "not installed", figure(result?.cold)];
      rows.push([work, name, ...figures, result?.logLikelihood?.toFixed(6) ?? "", digits]);
    }
    return Object.fromEntries(Object.entries(results).map(([name, result]) => [name, timeOf(result)]));
  }

  for (const returns of [dem, sp500Percent]) {
    const work = `GARCH, ${returns.length.toLocaleString("en")} returns`;
    const others = { "garch-excel, fully warm": () => ours({ returns }), gretl, tseries, fGarch };
    const times = await race(work, { returns, ...BARELY_WARM }, others);
    const ratio = Math.min(times.gretl, times.tseries) / times["garch-excel"];
    ratios.push([`${work}: times the speed of the faster of gretl and tseries`, ...against(ratio, "≥", 5)]);
  }
  for (const [work, args, peer] of [
    ["Student-t GARCH", ["garch", "t"], (returns) => fGarch(returns, "garch", "std")],
    ["APARCH", ["aparch"], (returns) => fGarch(returns, "aparch")],
  ]) {
    const times = await race(work, { returns: dem, args }, { fGarch: peer });
    ratios.push([`${work}: times the speed of fGarch`, ...against(times.fGarch / times["garch-excel"], "≥", 30)]);
  }
  for (const [part, returns] of Object.entries({
    first: sp500Percent.slice(0, 5000),
    last: sp500Percent.slice(-5000),
  })) {
    const work = `SCGARCH, ${part} 5,000 returns`;
    const times = await race(work, { name: "SCGARCH.FIT", returns }, { "gretl GARCH": gretl });
    ratios.push([`${work}: in gretl fits`, ...against(times["garch-excel"] / times["gretl GARCH"], "≤", 20)]);
  }
  for (const [part, returns] of Object.entries({
    first: sp500Percent.slice(0, 2000),
    last: sp500Percent.slice(-2000),
  })) {
    const work = `Backtest, ${part} 2,000 returns`;
    const peers = { "gretl, one window": (all) => gretl(all.slice(0, 1000)) };
    const times = Object.values(await race(work, { name: "GARCH.BACKTEST", returns, args: [1000] }, peers));
    ratios.push([`${work}: in gretl fits`, ...against(times[0] / times[1], "≤", 100)]);
  }
  const returns = sp500Percent.slice(-2500);
  // Two regressors that are known a day ahead: the size of the last return, and a dummy for every fifth day.
  const regressors = returns.map((_, t) => [Math.abs(sp500Percent.at(t - 2501)), +(t % 5 === 0)]);
  for (const [work, args, most] of [
    ["Two variance regressors", [null, null, null, null, regressors], 2],
    ["ARMA(1,1)", [null, null, "mean=arma(1,1)"], 10],
  ]) {
    const times = await race(`${work}, 2,500 returns`, { returns, args }, { "gretl GARCH": gretl });
    ratios.push([`${work}: in gretl fits`, ...against(times["garch-excel"] / times["gretl GARCH"], "≤", most)]);
  }
  print("Fits", ["Work", "Program", "Warm, ms", "First call, ms", "Log-likelihood", "Benchmark digits"], rows);
  print("Against the peers", ["Work", "Ratio", "Target", ""], ratios);
}
