export const figure = (value) => (Number.isFinite(value) ? String(Number(value.toPrecision(3))) : "");
export const print = (title, heading, rows) =>
  console.log(
    `\n## ${title}\n\n${[heading, heading.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}`,
  );

/** A peer that is missing leaves NaN, and the target unjudged. */
export function against(ratio, bound, target) {
  if (Number.isNaN(ratio)) return ["not measured", `${bound} ${target}`, ""];
  return [figure(ratio), `${bound} ${target}`, (bound === "≥" ? ratio >= target : ratio <= target) ? "met" : "MISSED"];
}
