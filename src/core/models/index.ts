import type { Model } from "../modelling/model";
import { aparch } from "./aparch";
import { cgarch } from "./cgarch";
import { egarch } from "./egarch";
import { ewma } from "./ewma";
import { figarch } from "./figarch";
import { garch } from "./garch";
import { gjr } from "./gjr";
import { hngarch } from "./hngarch";
import { igarch } from "./igarch";
import { ngarch } from "./ngarch";
import { scgarch } from "./scgarch";
import { tgarch } from "./tgarch";

export const models: readonly Model[] = [
  garch,
  gjr,
  egarch,
  aparch,
  igarch,
  ewma,
  scgarch,
  tgarch,
  cgarch,
  figarch,
  hngarch,
  ngarch,
];
