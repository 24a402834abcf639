// A correlation matrix that needs no colour: a few assets have their numbers, and many have a square for each pair,
// whose area is the size of the correlation and which is hollow if that is negative.
import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type KeyboardEvent, type MouseEvent, useContext, useEffect, useMemo, useRef, useState } from "react";
import { clamp } from "../../../core/numerics/linear";
import type { Table } from "../../../formulas/cells";
import { useShared } from "../../components/styles";
import { AppearanceContext } from "../../components/theme";
import { counted, decimals } from "../../format";

type Pair = readonly [number, number];

interface MapProps {
  readonly names: readonly string[];
  at(i: number, j: number): number;
  onPick(pair: Pair): void;
}

const NAME = "Next correlations";
/** More numbers than this do not fit across a pane. */
const MOST_NUMBERED = 7;
/** More names than this do not fit beside the squares. */
const MOST_NAMED = 20;
const PIXELS = 600;

const useStyles = makeStyles({
  table: {
    width: "100%",
    tableLayout: "fixed",
    borderSpacing: "1px",
    fontSize: tokens.fontSizeBase200,
    fontVariantNumeric: "tabular-nums",
    "& th": { overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap", fontWeight: "inherit", padding: 0 },
    "& thead th": { textAlign: "center" },
    "& tbody th": { textAlign: "left" },
    "& td": { padding: "4px 0", textAlign: "center", borderRadius: "2px" },
    "& tbody td": { cursor: "pointer" },
  },
  named: { display: "grid", gridTemplateColumns: "44px minmax(0, 1fr)", gap: "2px" },
  names: {
    display: "grid",
    gridAutoRows: "minmax(0, 1fr)",
    alignItems: "center",
    fontSize: tokens.fontSizeBase100,
    lineHeight: "11px",
    "& span": { overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
  },
  across: { gridColumn: 2, writingMode: "vertical-lr", maxHeight: "44px", width: "100%", textAlign: "end" },
  frame: { position: "relative", ":focus-visible": { outline: `2px solid ${tokens.colorStrokeFocus2}` } },
  canvas: { display: "block", width: "100%", cursor: "crosshair" },
  cursor: { position: "absolute", outline: `2px solid ${tokens.colorNeutralForeground1}`, pointerEvents: "none" },
});

function Numbered({ names, at, onPick }: MapProps) {
  const { tones, dark } = useContext(AppearanceContext);
  // The shade stops where text on it can still be read.
  const shade = (value: number) =>
    (value < 0 ? tones.alert : tones.main) +
    Math.round(Math.abs(value) * (dark ? 120 : 175))
      .toString(16)
      .padStart(2, "0");
  const headings = (scope: string, name: string) => (
    <th key={name} scope={scope} title={name}>
      {name}
    </th>
  );
  return (
    <table className={useStyles().table} aria-label={NAME}>
      <thead>
        <tr>
          <td />
          {names.map((name) => headings("col", name))}
        </tr>
      </thead>
      <tbody>
        {names.map((name, i) => (
          <tr key={name}>
            {headings("row", name)}
            {names.map((other, j) => (
              <td
                key={other}
                style={{ background: i === j ? undefined : shade(at(i, j)) }}
                onClick={() => onPick([i, j])}
              >
                {i === j ? "1" : decimals(at(i, j), 2)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Squares({ names, at, onPick }: MapProps) {
  const [styles, shared] = [useStyles(), useShared()];
  const { tones } = useContext(AppearanceContext);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [[row, column], point] = useState<Pair>([1, 0]);
  const n = names.length;

  useEffect(() => {
    const drawing = canvas.current?.getContext("2d");
    if (!drawing) return undefined;
    const cell = Math.ceil(PIXELS / n);
    drawing.canvas.width = drawing.canvas.height = n * cell;
    Object.assign(drawing, { fillStyle: tones.main, strokeStyle: tones.alert, lineWidth: Math.max(0.5, cell / 16) });
    let [i, frame] = [0, 0];
    // Two hundred assets make 40,000 squares, so each frame draws a part.
    const draw = () => {
      for (const end = Math.min(n, i + Math.ceil(5000 / n)); i < end; i++) {
        for (let j = 0; j < n; j++) {
          const side = 0.94 * cell * Math.sqrt(Math.abs(at(i, j)));
          const [x, y] = [(j + 0.5) * cell - side / 2, (i + 0.5) * cell - side / 2];
          if (i !== j) drawing[at(i, j) < 0 ? "strokeRect" : "fillRect"](x, y, side, side);
        }
      }
      if (i < n) frame = requestAnimationFrame(draw);
    };
    draw();
    return () => cancelAnimationFrame(frame);
  }, [at, n, tones]);

  function under({ clientX, clientY, currentTarget }: MouseEvent): Pair {
    const { left, top, width } = currentTarget.getBoundingClientRect();
    const index = (offset: number) => clamp(Math.floor((n * offset) / width), 0, n - 1);
    return [index(clientY - top), index(clientX - left)];
  }

  function onKeyDown(event: KeyboardEvent) {
    const steps: Partial<Record<string, Pair>> = {
      ArrowUp: [-1, 0],
      ArrowDown: [1, 0],
      ArrowLeft: [0, -1],
      ArrowRight: [0, 1],
    };
    const step = steps[event.key];
    if (event.key === "Enter") onPick([row, column]);
    if (!step) return;
    event.preventDefault();
    point([clamp(row + step[0], 0, n - 1), clamp(column + step[1], 0, n - 1)]);
  }

  const share = (count: number) => `${(100 * count) / n}%`;
  const labels = (className: string) =>
    n <= MOST_NAMED && (
      <div className={className} aria-hidden>
        {names.map((name) => (
          <span key={name}>{name}</span>
        ))}
      </div>
    );
  return (
    <>
      <div className={n <= MOST_NAMED ? styles.named : undefined}>
        {labels(mergeClasses(styles.names, styles.across))}
        {labels(styles.names)}
        <div
          className={styles.frame}
          role="img"
          aria-label={`${NAME}. The arrow keys read a pair's, and Enter charts it.`}
          tabIndex={0}
          onKeyDown={onKeyDown}
          onMouseMove={(event) => point(under(event))}
          onClick={(event) => onPick(under(event))}
        >
          <canvas ref={canvas} className={styles.canvas} width={PIXELS} height={PIXELS} />
          <div
            className={styles.cursor}
            style={{ top: share(row), left: share(column), width: share(1), height: share(1) }}
          />
        </div>
      </div>
      <p className={shared.sentence} aria-live="polite">
        {names[row]} and {names[column]}: <b className={shared.strong}>{decimals(at(row, column), 2)}</b>
      </p>
      <p className={shared.note}>
        Assets are in the data&apos;s order. A larger square is a stronger correlation, and a hollow one is negative.
      </p>
    </>
  );
}

function inWords({ names, at }: Pick<MapProps, "names" | "at">): string {
  let [highest, lowest]: Pair[] = [[0, 1], [0, 1]]; // prettier-ignore
  let negative = 0;
  for (let i = 0; i < names.length; i++) {
    for (let j = i + 1; j < names.length; j++) {
      if (at(i, j) > at(...highest)) highest = [i, j];
      if (at(i, j) < at(...lowest)) lowest = [i, j];
      if (at(i, j) < 0) negative++;
    }
  }
  const [first, last] = [highest, lowest].map(([i, j]) => `${names[i]} and ${names[j]} (${decimals(at(i, j), 2)})`);
  return `The highest is of ${first}, and the lowest of ${last}. ${negative ? `It is negative for ${counted(negative, "pair")}.` : ""}`;
}

/** `table` is GARCH.COVARIANCE's, with names at the head of its rows and columns. */
export function HeatMap({ table, onPick }: { table: Table; onPick(pair: Pair): void }) {
  const { sentence } = useShared();
  const { words, ...matrix } = useMemo(() => {
    const names = table.slice(1).map(([name]) => String(name));
    const at = (i: number, j: number) => Number(table[i + 1][j + 1]);
    return { names, at, words: inWords({ names, at }) };
  }, [table]);
  const Map = matrix.names.length <= MOST_NUMBERED ? Numbered : Squares;
  return (
    <>
      <Map key={matrix.names.length} {...matrix} onPick={([i, j]) => i !== j && onPick([i, j])} />
      {matrix.names.length > 2 && <p className={sentence}>{words}</p>}
    </>
  );
}
