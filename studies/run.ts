// npm run study [-- NAME...]: reruns the studies, and rewrites their tables and plots in the manual.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { SingleBar } from "cli-progress";
import { format, resolveConfig } from "prettier";
import { coverage } from "./coverage";
import { danielsson } from "./danielsson";
import { defaults } from "./defaults";
import { dziubinski } from "./dziubinski";
import { rescaledAnnealing } from "./dziubinski/rescaled-annealing";
import { fillBlocks } from "./report/page";
import { shortSamples } from "./short-samples";
import type { Findings, Study } from "./study";
import { windows } from "./windows";
import { winkerMaringer } from "./winker-maringer";

const STUDIES = new Map<string, () => Study>([
  ["defaults", defaults],
  ["short-samples", shortSamples],
  ["windows", windows],
  ["dziubinski", dziubinski],
  ["rescaled-annealing", rescaledAnnealing],
  ["coverage", coverage],
  ["winker-maringer", winkerMaringer],
  ["danielsson", danielsson],
]);
const DOCS = join(__dirname, "../docs");
const PAGE = join(DOCS, "studies.md");

async function withProgress(name: string, study: Study): Promise<Findings> {
  const bar = new SingleBar({
    format: `${name.padEnd(16)} {bar} {percentage}%  {duration_formatted}`,
    noTTYOutput: true,
  });
  bar.start(1, 0);
  for (;;) {
    const step = study.next();
    bar.update(step.done ? 1 : (step.value ?? bar.getProgress()));
    if (step.done) {
      bar.stop();
      return step.value;
    }
    // The bar is drawn by a timer.
    await setImmediate();
  }
}

async function publish({ blocks, plots }: Findings): Promise<void> {
  const page = fillBlocks(readFileSync(PAGE, "utf8"), blocks);
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
  for (const [file, svg] of Object.entries(plots)) writeFileSync(join(DOCS, "images", file), svg);
}

async function main(names: readonly string[]): Promise<void> {
  const unknown = names.find((name) => !STUDIES.has(name));
  if (unknown !== undefined) {
    console.error(`There is no study "${unknown}". Choose from ${[...STUDIES.keys()].join(", ")}.`);
    process.exitCode = 2;
    return;
  }
  for (const [name, study] of STUDIES) {
    if (names.length === 0 || names.includes(name)) await publish(await withProgress(name, study()));
  }
  console.log("Wrote docs/studies.md and its plots.");
}

void main(process.argv.slice(2));
