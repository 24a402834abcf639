import type { WorksheetFunction } from "../definition";
import { backtest } from "./backtest";
import { compare } from "./compare";
import { diagnose } from "./diagnose";
import { garchFit, scgarchFit } from "./fit";
import { forecast } from "./forecast";
import { calibrate, option } from "./option";
import { optima, optimizerComparison } from "./optima";
import { correl, covariance, dcc, portfolio } from "./portfolio";
import { risk } from "./risk";
import { conditionalVariance, logLikelihood, residuals, volatility } from "./series";
import { simulate } from "./simulate";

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
