export { backtest } from "./backtest";
export { compare } from "./compare";
export { diagnose } from "./diagnose";
export { forecast } from "./forecast";
export { optima, optimizerComparison } from "./optima";
export { risk } from "./risk";
export { simulate } from "./simulate";
