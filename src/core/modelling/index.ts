// What a model is written with, beside the algebra.
export { finiteKurtosis, lagNames, required, rootsOutside, stationarity } from "./conditions";
export { lagDynamics, LOGARITHM, powerLink, VOLATILITY } from "./lags";
export { defineModel, type News, type State, type Trait } from "./model";
export { ALPHA, BETA, lags, LEVERAGE, OMEGA, PREMIUM } from "./traits";
