import { daxPrices, normals } from "../../support/series";

/** Serial numbers of consecutive weekdays from Monday 3 January 2000. The DAX file has no dates of its own. */
export const weekday = (index) => 36_528 + 7 * Math.floor(index / 5) + (index % 5);

/** A sheet of dates and DAX closes under headings. */
export const datedPrices = (heading = "DAX close", length = daxPrices.length) => [
  ["Date", heading],
  ...daxPrices.slice(0, length).map((price, t) => [weekday(t), price]),
];

/** A quote site's export. Each column moves in its own way, so that a fit of the wrong one shows. */
export function quotes(closes) {
  const rounded = (price) => Number(price.toFixed(4));
  return [
    ["Date", "Open", "High", "Low", "Close", "Adj Close", "Volume"],
    ...closes.map((adjusted, t) => {
      const close = adjusted * (1 + 0.02 * Math.floor((closes.length - t) / 60));
      const open = (close + (closes[t - 1] ?? adjusted) * (close / adjusted)) / 2;
      const prices = [open, 1.01 * Math.max(open, close), 0.99 * Math.min(open, close), close, adjusted];
      return [weekday(t), ...prices.map(rounded), 1_000_000 + 1000 * ((t * 7919) % 997)];
    }),
  ];
}

/** A fund whose return follows the market's, and whose variance rises with fear. A column of text stands between them. */
export function withDrivers(length) {
  const draw = normals(3);
  let [price, variance, shock] = [100, 1e-4, 0];
  const rows = Array.from({ length }, (_, t) => {
    const [market, fear] = [0.01 * draw(), 10 * Math.exp(0.6 * draw())];
    variance = 4e-6 * fear + 0.1 * shock ** 2 + 0.4 * variance;
    shock = Math.sqrt(variance) * draw();
    price *= Math.exp(0.8 * market + shock);
    const [close, ...drivers] = [price, market, fear].map((value) => Number(value.toFixed(5)));
    return [weekday(t), close, drivers[0], t % 7 ? "calm" : "news", drivers[1]];
  });
  return [["Date", "Close", "Market", "Remark", "Fear"], ...rows];
}

/** The rows of the table that begins at the first cell holding `heading`, down to the first empty cell. */
export function tableAt(rows, heading, width) {
  const top = rows.findIndex((row) => row.includes(heading));
  const left = rows[top].indexOf(heading);
  const below = rows.slice(top).map((row) => Array.from({ length: width }, (_, j) => row[left + j] ?? ""));
  const end = below.findIndex(([first]) => first === "");
  return end < 0 ? below : below.slice(0, end);
}

/** The `length` cells below the last cell that holds `heading`. */
export function columnUnder(rows, heading, length) {
  const top = rows.findLastIndex((row) => row.includes(heading));
  const left = rows[top].lastIndexOf(heading);
  return Array.from({ length }, (_, i) => rows[top + 1 + i]?.[left] ?? "");
}

/** Made-up quotes on an index at 4,000, with a skew that fades with maturity. */
export const optionQuotes = (maturities = [21, 63, 126]) => [
  ["strike", "steps", "implied volatility"],
  ...maturities.flatMap((steps) =>
    [3600, 3800, 4000, 4200, 4400].map((strike) => {
      const score = Math.log(strike / 4000) / Math.sqrt(steps / 252);
      return [strike, steps, Number((0.2 + steps / 10_000 - 0.1 * score + 0.08 * score * score).toFixed(4))];
    }),
  ),
];
