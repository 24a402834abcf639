// The two functions about options. Their code is large, so it loads when one of them is first used.
import { loaded } from "../../core/loading";
import type { ArgumentDefinition, WorksheetFunction } from "../definition";
import { boundsLike, DATA, optional, optionsLike, REGRESSORS_AHEAD } from "./arguments";

const pricing = () => loaded(import(/* webpackChunkName: "pricing-calls" */ "../pricing"));

const SPOT: ArgumentDefinition = { name: "spot", description: "Today's price of the underlying." };
const RATE: ArgumentDefinition = {
  name: "rate",
  description: "The interest rate: yearly, continuously compounded and decimal, such as 0.05.",
};

export const option: WorksheetFunction = {
  name: "GARCH.OPTION",
  description: "Prices, Greeks and implied volatilities of European options that expire some steps after the data end.",
  arguments: [
    { ...DATA, description: `${DATA.description} May be empty if a variance is given.`, mayBeBlank: true },
    SPOT,
    { name: "strike", description: "A strike, or a range of them.", holds: "list" },
    {
      name: "steps",
      description: "The returns until expiry, such as trading days, or a range of them.",
      holds: "list",
    },
    RATE,
    optional("fit", "A fit table or a calibration, or names and values. Without it, hngarch is fitted.", "fit"),
    optionsLike("dividend=0.02; output=surface"),
    REGRESSORS_AHEAD,
  ],
  run: async (args, context) => (await pricing()).optionTable(args, context),
};

export const calibrate: WorksheetFunction = {
  name: "GARCH.CALIBRATE",
  description: "Fits the Heston–Nandi model to quotes of European options, and spills a table that GARCH.OPTION takes.",
  arguments: [
    {
      name: "quotes",
      description: "A table headed strike, steps, and implied volatility, call or put; perhaps rate too.",
      holds: "table",
    },
    SPOT,
    RATE,
    optionsLike("dividend=0.02; periods=365"),
    boundsLike("gamma1=0..500"),
  ],
  gives: "fit",
  run: async (args, context) => (await pricing()).calibrationTable(args, context),
};
