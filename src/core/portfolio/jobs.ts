// The work of a portfolio that can be sent to another thread. It is fetched as one piece, when it is first needed.
export { correlationHistory, redundancy, targetOf } from "./correlation";
export { forecastCovariance } from "./covariance";
export { fullPass } from "./full";
export { marginOutlook, standardise } from "./margin";
export { pairwisePass } from "./pairwise";
export { simulateBook } from "./simulation";
