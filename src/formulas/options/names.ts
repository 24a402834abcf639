// How models, distributions, optimisers and means are spelt. Each reader returns the one spelling that is stored.
import { distributions } from "../../core/distributions";
import { LIMITS } from "../../core/limits";
import { models } from "../../core/models";
import type { Specification } from "../../core/specification";
import { optimizers } from "../../core/optimizers";
import { Refusal } from "../../core/refusal";
import { fold, oneOf, unknown } from "../spelling";
import { readWholeNumber, show } from "../values";

interface Named {
  readonly name: string;
  readonly label: string;
  readonly aliases?: readonly string[];
}

export const namesOf = (list: readonly Named[]): string[] => list.map(({ name }) => name);

const oneFrom = (what: string, list: readonly Named[]) =>
  oneOf(
    what,
    namesOf(list),
    list.flatMap(({ name, label, aliases = [] }) => [label, ...aliases].map((alias) => [alias, name] as const)),
  );

const [modelNamed, distributionNamed] = [oneFrom("a model", models), oneFrom("a distribution", distributions)];

function nameOrNone(read: (cell: unknown) => string, cell: unknown): string | undefined {
  try {
    return read(cell);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

const MOST_WORDS = 8;

/** Refuses a distribution that stands for the model, or is joined to it as in "GARCH-t". */
function refuseDistribution(cell: unknown): void {
  const words = String(cell)
    .replace(/\(.*\)/, "")
    .split(/[-\s]+/, MOST_WORDS);
  const splits = words.map((_, k) => ({
    model: nameOrNone(modelNamed, words.slice(0, k).join("-")),
    distribution: nameOrNone(distributionNamed, words.slice(k).join("-")),
  }));
  const { model, distribution } = splits.find((it, k) => it.distribution && (it.model || k === 0)) ?? {};
  if (!distribution) return;
  throw new Refusal(
    `${show(cell)} ${model ? "names a distribution too" : "is a distribution, not a model"}. Give ${model ?? "a model such as garch"} ` +
      `as the model, and ${distribution} as the distribution: in the next argument, or as distribution=${distribution}.`,
  );
}

function readFamily(cell: unknown): string {
  if (typeof cell === "string" && fold(cell) === "tarch") {
    throw new Refusal(
      "Packages use the name tarch for two models. Write gjr for the one with a threshold in the variance, as in " +
        "EViews, or tgarch for Zakoian's, with one in the volatility, as in Python's arch.",
    );
  }
  const name = nameOrNone(modelNamed, cell);
  if (!name) refuseDistribution(cell);
  return name ?? modelNamed(cell);
}

export function readDistribution(cell: unknown): string {
  const name = nameOrNone(distributionNamed, cell);
  if (name || !nameOrNone(modelNamed, String(cell).replace(/\(.*\)/, ""))) return name ?? distributionNamed(cell);
  throw new Refusal(`${show(cell)} is a model, not a distribution. The model comes first, and then the distribution.`);
}

export const readOptimizer = oneFrom("an optimizer", optimizers);

export const hasOrders = (family: string): boolean => models.some((model) => model.name === family && model.hasOrders);

/** "gjr" or "gjr(2,1)", as the orders were left out or given. */
export function readModel(cell: unknown): string {
  const match = typeof cell === "string" ? /^([^(]*)(?:\(([^()]*)\))?$/.exec(cell.trim()) : null;
  if (!match) return readFamily(cell);
  const orders = match[2]?.split(/[,;]/);
  const order = (text: string, least: number) => readWholeNumber(text, `An order in ${show(cell)}`, least, LIMITS.lags);
  if (fold(match[1]) === "arch" && (orders?.length ?? 1) === 1) return `garch(${order(orders?.[0] ?? "1", 1)},0)`;
  const family = readFamily(match[1]);
  if (!orders) return family;
  if (orders.length !== 2) throw new Refusal(`${show(cell)} needs two orders, ARCH lags first, as in garch(2,1).`);
  const [p, q] = [order(orders[0], 1), order(orders[1], 0)];
  if (hasOrders(family)) return `${family}(${p},${q})`;
  if (p === 1 && q === 1) return family;
  throw new Refusal(`The ${family} model takes no orders. Write ${family} alone.`);
}

/** The parts of what `readModel` returns. */
export function modelParts(text: string): { model: string; p?: number; q?: number } {
  const [model, p, q] = text.split(/[(,)]/);
  return p === undefined ? { model } : { model, p: Number(p), q: Number(q) };
}

export const modelText = ({ model, p = 1, q = 1 }: { model: string; p?: number; q?: number }): string =>
  hasOrders(model) ? `${model}(${p},${q})` : model;

/** "constant", "zero", "ar(2)", "ma(1)" or "arma(1,1)". */
export function readMean(cell: unknown): string {
  const text = typeof cell === "string" ? fold(cell) : "";
  if (text === "constant" || text === "zero") return text;
  const match = /^(arma|ar|ma)(?:\((.*)\)|(\d+))$/.exec(text);
  if (!match) throw unknown(cell, "a value of mean", ["constant", "zero", "ar(1)", "ma(1)", "arma(1,1)"]);
  const [kind, written] = [match[1], match[2] ?? match[3]];
  const orders = { ar: [written, 0], ma: [0, written] }[kind] ?? written.split(/[,;]/);
  if (orders.length !== 2) throw new Refusal(`mean=${show(cell)} needs two orders, AR lags first, as in arma(1,1).`);
  const [ar, ma] = orders.map((order) => readWholeNumber(order, `The order in mean=${show(cell)}`, 0, LIMITS.lags));
  return meanText({ mean: "constant", ar, ma });
}

type Mean = Pick<Specification, "mean" | "ar" | "ma">;

/** The parts of what `readMean` returns. */
export function meanParts(text: string): Required<Mean> {
  const [kind, first = 0, second = 0] = text.split(/[(,)]/);
  const [ar, ma] = (kind === "ma" ? [0, first] : [first, second]).map(Number);
  return { mean: kind === "zero" ? kind : "constant", ar, ma };
}

export function meanText({ mean, ar, ma }: Mean): string {
  if (ma) return ar ? `arma(${ar},${ma})` : `ma(${ma})`;
  return ar ? `ar(${ar})` : mean;
}

/** The names in the value of `mean.regressors` or `variance.regressors`. */
export const regressorsIn = (list: string | undefined): string[] => list?.split(",") ?? [];
