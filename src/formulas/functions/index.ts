import type { WorksheetFunction } from "../definition";
import { backtest, compare, diagnose, forecast, optima, optimizerComparison, risk, simulate } from "./analysis";
import { garchFit, scgarchFit } from "./fit";
import { calibrate, option } from "./option";
import { correl, covariance, dcc, portfolio } from "./portfolio";
import { conditionalVariance, logLikelihood, residuals, volatility } from "./series";

export const worksheetFunctions: readonly WorksheetFunction[] = [
  garchFit,
  scgarchFit,
  conditionalVariance,
  volatility,
  residuals,
  logLikelihood,
  optima,
  optimizerComparison,
  compare,
  diagnose,
  forecast,
  risk,
  backtest,
  simulate,
  option,
  calibrate,
  dcc,
  covariance,
  correl,
  portfolio,
];
