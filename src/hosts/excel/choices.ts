import { distributions } from "../../core/distributions";
import { models } from "../../core/models";
import { optimizers } from "../../core/optimizers";

interface Choice {
  readonly name: string;
  readonly description: string;
}

/** What Excel suggests for an argument of each name. Other text, such as garch(2,1), can still be typed. */
export const CHOICES: Readonly<Record<string, readonly Choice[]>> = {
  model: models,
  distribution: distributions,
  optimizer: optimizers,
};

export const choicesFor = (argument: string): readonly Choice[] | undefined => CHOICES[argument];
