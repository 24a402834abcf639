// What is done with a fit. A thread fetches it when it is first asked for, so that the first fit does not wait for it.
export { backtestBlock } from "./backtest";
export { residualTests } from "./diagnostics";
export { forecast } from "./forecast";
export { compareKurtosis } from "./kurtosis";
export { correlogram, newsImpact, quantilePairs } from "./plots";
export { risk } from "./risk";
export { simulate } from "./simulate";
