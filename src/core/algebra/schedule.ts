// Orders a graph into stages. Each stage works out what is fixed, and then sweeps along the sequences that it can.
import { type Expr, Op, Pace } from "./expression";
import { expand, record, recurrenceOf, runsBackward } from "./sequences";

/** One loop along a sequence. */
export interface Sweep {
  readonly length: Expr;
  readonly isBackward: boolean;
  /** The fixed values that its steps use. */
  readonly fixed: Expr[];
  readonly states: Expr[];
  /** The values that it reads at each step, each with the column, convolution or record that holds them. */
  readonly reads: [value: Expr, source: Expr][];
  /** The operations of a step, operands first. */
  readonly body: Expr[];
  readonly sums: Expr[];
  readonly logSums: Expr[];
  readonly records: Expr[];
  readonly lasts: Expr[];
}

export interface Stage {
  /** Operands first. A total stands for its expansion. */
  readonly fixed: Expr[];
  readonly sweeps: Sweep[];
}

const isReduction = ({ op }: Expr): boolean => op >= Op.Sum;

const expansions = new WeakMap<Expr, Expr>();

/** The nodes from which a node is computed, within one step. */
export function sourcesOf(node: Expr): readonly Expr[] {
  if (node.op === Op.Convolved) return [];
  if (node.op !== Op.Total) return node.operands;
  let expansion = expansions.get(node);
  if (!expansion) expansions.set(node, (expansion = expand(node)));
  return [expansion];
}

/** Every node that the outputs need, each after its sources. */
export function nodesOf(outputs: readonly Expr[]): Expr[] {
  const nodes: Expr[] = [];
  const seen = new Set<Expr>();
  const roots = [...outputs];
  function visit(node: Expr): void {
    if (seen.has(node)) return;
    seen.add(node);
    if (node.op === Op.State) roots.push(recurrenceOf(node).first, recurrenceOf(node).next);
    sourcesOf(node).forEach(visit);
    nodes.push(node);
  }
  for (const root of roots) visit(root);
  return nodes;
}

export const dependsOn = (outputs: readonly Expr[], leaves: readonly Expr[]): boolean =>
  nodesOf(outputs).some((node) => leaves.includes(node));

/** The first stage at which each node can be had in a sweep that runs forward, or backward. */
function stagesOf(nodes: readonly Expr[]): (node: Expr, isBackward: boolean) => number {
  const stages = [new Map<Expr, number>(), new Map<Expr, number>()];
  const stageOf = (node: Expr, isBackward: boolean): number =>
    stages[+(isBackward && node.pace !== Pace.Fixed)].get(node) ?? 0;
  const hasBackward = nodes.some((node) => node.op === Op.State && recurrenceOf(node).isBackward);

  function earliest(node: Expr, isBackward: boolean): number {
    if (node.op === Op.State) {
      const { first, next, isBackward: own } = recurrenceOf(node);
      // A state that runs the other way is read from a record, which an earlier sweep must make.
      return Math.max(stageOf(first, own), stageOf(next, own)) + +(own !== isBackward);
    }
    const direction = isReduction(node) ? runsBackward(node) : isBackward;
    const sources = sourcesOf(node);
    let stage = 0;
    for (let i = 0; i < sources.length; i++) stage = Math.max(stage, stageOf(sources[i], direction));
    return stage + +isReduction(node);
  }

  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const node of nodes) {
      for (let way = 0; way <= +(hasBackward && node.pace !== Pace.Fixed); way++) {
        const stage = earliest(node, way === 1);
        if (stage === (stages[way].get(node) ?? 0)) continue;
        stages[way].set(node, stage);
        hasChanged = true;
      }
    }
  }
  return stageOf;
}

/** The sweep that yields some reductions. `ask` receives the records that it reads. */
function sweepFor(reductions: readonly Expr[], ask: (record: Expr) => void): Sweep {
  const [length, isBackward] = [reductions[0].operands[0], runsBackward(reductions[0])];
  const [sums, logSums, records, lasts] = [Op.Sum, Op.LogSum, Op.Record, Op.Last].map((op) =>
    reductions.filter((it) => it.op === op),
  );
  const sweep: Sweep = {
    length,
    isBackward,
    fixed: [],
    states: [],
    reads: [],
    body: [],
    sums,
    logSums,
    records,
    lasts,
  };
  const seen = new Set<Expr>();
  const roots = reductions.map(({ operands }) => operands[1]);
  function visit(node: Expr): void {
    if (seen.has(node)) return;
    seen.add(node);
    if (node.pace === Pace.Fixed) sweep.fixed.push(node);
    else if (node.op === Op.Column || node.op === Op.Convolved) sweep.reads.push([node, node]);
    else if (node.op !== Op.State) {
      node.operands.forEach(visit);
      sweep.body.push(node);
    } else if (recurrenceOf(node).isBackward === isBackward) {
      sweep.states.push(node);
      roots.push(recurrenceOf(node).next);
    } else {
      const source = record(length, node, !isBackward);
      sweep.reads.push([node, source]);
      ask(source);
    }
  }
  for (const root of roots) visit(root);
  return sweep;
}

export function schedule(outputs: readonly Expr[]): Stage[] {
  const nodes = nodesOf(outputs).filter(({ op }) => op !== Op.Constant && op !== Op.Input);
  const stageOf = nodes.some(isReduction) ? stagesOf(nodes) : () => 0;
  const fixed: Expr[][] = [[]];
  const due: Expr[][] = [];
  function ask(reduction: Expr): void {
    const [length, x] = reduction.operands;
    const reductions = (due[Math.max(stageOf(length, false), stageOf(x, runsBackward(reduction)))] ??= []);
    if (!reductions.includes(reduction)) reductions.push(reduction);
  }
  for (const node of nodes) {
    if (isReduction(node)) ask(node);
    else if (node.pace === Pace.Fixed) (fixed[stageOf(node, false)] ??= []).push(node);
  }

  // From the last stage to the first, since a sweep asks earlier ones for its records.
  const stages: Stage[] = [];
  for (let stage = Math.max(fixed.length, due.length) - 1; stage >= 0; stage--) {
    const sweeps: Sweep[] = [];
    for (let left = due[stage] ?? []; left.length > 0;) {
      const [first] = left;
      const goesWith = (it: Expr) => it.operands[0] === first.operands[0] && runsBackward(it) === runsBackward(first);
      sweeps.push(sweepFor(left.filter(goesWith), ask));
      left = left.filter((it) => !goesWith(it));
    }
    stages.unshift({ fixed: fixed[stage] ?? [], sweeps });
  }
  return stages;
}
