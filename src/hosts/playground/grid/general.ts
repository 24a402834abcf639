/** Excel's General format shows at most this many characters, not counting a minus sign. */
const LONGEST = 11;
/** Enough for two digits of any ordinary number, as in 1.2E-05. */
const SHORTEST = 7;

const withoutZeros = (text: string) => (text.includes(".") ? text.replace(/\.?0+$/, "") : text);

function fixed(size: number, length: number): string | undefined {
  const whole = size < 1e21 ? Math.trunc(size).toFixed(0).length : Infinity;
  if (whole > length) return undefined;
  const text = withoutZeros(size.toFixed(Math.max(0, length - whole - 1)));
  return text.length <= length ? text : undefined;
}

function scientific(size: number, length: number): string {
  const decimals = length - (size >= 1e100 || size < 1e-99 ? "0.E+000" : "0.E+00").length;
  const [digits, power] = size.toExponential(Math.max(0, decimals)).split("e");
  return `${withoutZeros(digits)}E${power[0]}${power.slice(1).padStart(2, "0")}`;
}

/** Plain decimals, unless they do not fit or the scientific form says more. */
function inCharacters(size: number, length: number): string {
  const [plain, other] = [fixed(size, length), scientific(size, length)];
  const error = (text: string) => Math.abs(Number(text) - size);
  return plain !== undefined && error(plain) <= error(other) ? plain : other;
}

/** A number under the General format: rounded until it `fits`, but never to 0. */
export function generalText(value: number, fits: (text: string) => boolean = () => true): string {
  for (let length = LONGEST; ; length--) {
    const text = (value < 0 ? "-" : "") + inCharacters(Math.abs(value), length);
    if (length === SHORTEST || fits(text)) return text;
  }
}
