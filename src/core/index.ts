// The package's root export. Whatever is exported here is kept working in every later release.

export {
  conditionalVariances,
  type Forecast,
  forecast,
  type Risk,
  risk,
  type RiskOptions,
  simulate,
} from "./library/analysis";
export { type Backtest, backtest, type BacktestOptions } from "./library/backtest";
export { fit, type Fit, type FitOptions } from "./library/fit";
export {
  calibrate,
  type Calibration,
  type CalibrationOptions,
  optionPrices,
  type OptionPrices,
  type PricingOptions,
} from "./library/options";
export {
  conditionalCorrelations,
  type CovarianceForecast,
  fitPortfolio,
  forecastCovariances,
  type PortfolioFit,
  type PortfolioOptions,
  type PortfolioRisk,
  portfolioRisk,
} from "./library/portfolio";
export { Refusal } from "./refusal";
