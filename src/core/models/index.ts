import { aparch } from "./aparch";
import { egarch } from "./egarch";
import { ewma } from "./ewma";
import { garch } from "./garch";
import { gjr } from "./gjr";
import { igarch } from "./igarch";
import type { Model } from "./model";
import { scgarch } from "./scgarch";

export const models: readonly Model[] = [garch, gjr, egarch, aparch, igarch, ewma, scgarch];
