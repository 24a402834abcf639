// Each peer times itself, inside its own process and after a first fit. It gives undefined if it is not installed.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BATCH_SECONDS, BATCHES } from "./data.mjs";

// NumPy's threads would only wait for each other on matrices so small.
const env = { ...process.env, OPENBLAS_NUM_THREADS: "1" };

/** Runs a script beside the returns, and reads the lines that it prints as "@ name value". */
function run(command, args, script, returns) {
  const cwd = mkdtempSync(join(tmpdir(), "garch-bench-"));
  try {
    writeFileSync(join(cwd, "returns.csv"), `y\n${returns.join("\n")}\n`);
    writeFileSync(join(cwd, "script"), script.replaceAll("RETURNS", join(cwd, "returns.csv").replaceAll("\\", "/")));
    const { stdout, stderr, error } = spawnSync(command, [...args, "script"], { cwd, env, encoding: "utf8" });
    if (error?.code === "ENOENT" || /there is no package|No module named/.test(stderr)) return undefined;
    const printed = Array.from(stdout.matchAll(/^@ (\w+) (\S+)/gm), ([, name, value]) => [name, Number(value)]);
    const { logLikelihood, seconds, ...estimates } = Object.fromEntries(printed);
    if (seconds === undefined) throw new Error(`${command} failed:\n${stdout}${stderr}`);
    const milliseconds = 1000 * Math.min(...printed.filter(([name]) => name === "seconds").map(([, value]) => value));
    return { milliseconds, logLikelihood, estimates };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const GRETL = `
set verbose off
open "RETURNS" --quiet
setobs 1 1 --special-time-series
garch 1 1 ; y const --quiet
printf "@ logLikelihood %.9f\\n@ mu %.12g\\n@ omega %.12g\\n", $lnl, $coeff[1], $coeff[2]
printf "@ alpha1 %.12g\\n@ beta1 %.12g\\n", $coeff[3], $coeff[4]
loop ${BATCHES}
  scalar elapsed = 0
  scalar count = 0
  set stopwatch
  loop while elapsed < ${BATCH_SECONDS}
    garch 1 1 ; y const --quiet
    elapsed += $stopwatch
    count++
  endloop
  printf "@ seconds %.9f\\n", elapsed / count
endloop
`;

const inR = (library, call, report) => `
suppressMessages(library(${library}))
y <- read.csv("RETURNS")$y
once <- function() suppressWarnings(${call})
fit <- once()
values <- ${report}
cat(sprintf("@ %s %.12g\\n", names(values), values), sep = "")
for (batch in 1:${BATCHES}) {
  start <- Sys.time()
  count <- 0
  repeat {
    once()
    count <- count + 1
    elapsed <- as.numeric(Sys.time() - start, units = "secs")
    if (elapsed >= ${BATCH_SECONDS}) break
  }
  cat(sprintf("@ seconds %.9f\\n", elapsed / count))
}
`;

export const gretl = (returns) => run("gretlcli", ["-b"], GRETL, returns);

/** tseries estimates no mean, and leaves the first return out of its likelihood. */
export function tseries(returns) {
  const report = 'setNames(c(logLik(fit), coef(fit)), c("logLikelihood", "omega", "alpha1", "beta1"))';
  return run("Rscript", [], inR("tseries", "garch(y - mean(y), trace = FALSE)", report), returns);
}

export function fGarch(returns, model = "garch", distribution = "norm") {
  const call = `garchFit(~ ${model}(1, 1), y, cond.dist = "${distribution}", trace = FALSE)`;
  return run("Rscript", [], inR("fGarch", call, "c(logLikelihood = -unname(fit@fit$llh), coef(fit))"), returns);
}

const inPython = (models) => `
import json, time, warnings
import numpy
from arch import arch_model
warnings.simplefilter("ignore")
y = numpy.loadtxt("RETURNS", skiprows=1)
def once():
    fits = [arch_model(y, rescale=False, **model).fit(disp="off") for model in json.loads('${JSON.stringify(models)}')]
    return [(fit.loglikelihood, fit.std_err) for fit in fits]
print("@ logLikelihood %.9f" % once()[0][0])
for batch in range(${BATCHES}):
    start, count = time.perf_counter(), 0
    while count == 0 or time.perf_counter() - start < ${BATCH_SECONDS}:
        once()
        count += 1
    print("@ seconds %.9f" % ((time.perf_counter() - start) / count))
`;

/** Fits each of `models`, given as arch_model's arguments, with standard errors. PYTHON names a Python that has arch. */
export const arch = (returns, models) => run(process.env.PYTHON ?? "python3", [], inPython(models), returns);
