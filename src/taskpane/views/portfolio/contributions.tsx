import { Link, makeStyles, tokens } from "@fluentui/react-components";
import { useContext, useState } from "react";
import { clamp } from "../../../core/numerics/linear";
import { Grid } from "../../components/grid";
import { useShared } from "../../components/styles";
import { AppearanceContext } from "../../components/theme";
import { amountsIn } from "./amounts";
import type { Risk } from "./state";

const LISTED_FIRST = 10;

const useStyles = makeStyles({
  figures: { display: "flex", flexWrap: "wrap", gap: "4px 12px", justifyContent: "space-between", margin: 0 },
  figure: { margin: 0, fontSize: tokens.fontSizeBase400, lineHeight: "22px", fontWeight: tokens.fontWeightSemibold },
  name: { display: "block", maxWidth: "64px", overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
  bars: { display: "block", marginLeft: "auto", forcedColorAdjust: "none" },
  key: { display: "inline-block", width: "14px", height: "6px", boxSizing: "border-box", forcedColorAdjust: "none" },
});

const WIDTH = 104;

/** A solid bar for VaR over a hollow one for ES, from a line at 0. `at` places an amount across the drawing. */
function Bars({ losses, at, room }: { losses: readonly number[]; room: number; at(value: number): number }) {
  const { main, second, faint } = useContext(AppearanceContext).tones;
  const [solid, hollow] = losses.map((loss) => ({ x: Math.min(at(0), at(loss)), width: Math.abs(at(loss) - at(0)) }));
  return (
    <svg className={useStyles().bars} width={room} height={16} aria-hidden>
      <rect {...solid} y={1} height={7} fill={main} />
      <rect {...hollow} y={9.5} height={5} fill="none" stroke={second} />
      <line x1={at(0)} x2={at(0)} y2={16} stroke={faint} />
    </svg>
  );
}

/** The portfolio's risk, and each asset's part in it from the largest down. */
export function Contributions({ risk }: { risk: Risk }) {
  const [styles, shared] = [useStyles(), useShared()];
  const { main, second } = useContext(AppearanceContext).tones;
  const [all, setAll] = useState(false);
  const { amount, note } = amountsIn(risk);
  const [whole, ...assets] = risk.table.slice(1).map(([name, ...cells]) => {
    const [weight, volatility, ...losses] = cells.slice(0, 4).map(Number);
    return { name: String(name), weight, volatility, losses };
  });
  // Long amounts leave less room for the bars.
  const room = clamp(WIDTH + 14 * (7 - amount(whole.losses[1]).length), 24, WIDTH);
  const held = assets
    .filter(({ weight }) => weight !== 0)
    .sort((a, b) => Math.abs(b.losses[0]) - Math.abs(a.losses[0]));
  const ends = [0, ...held.flatMap(({ losses }) => losses)];
  const [least, most] = [Math.min(...ends), Math.max(...ends)];
  const at = (value: number) => 1 + ((room - 2) * (value - least)) / (most - least);
  const rows = held.slice(0, all ? undefined : LISTED_FIRST).map(({ name, losses }) => ({
    key: name,
    title: name,
    cells: [
      <span key="name" className={styles.name}>
        {name}
      </span>,
      ...losses.map(amount),
      <Bars key="bars" losses={losses} at={at} room={room} />,
    ],
  }));
  const figures = {
    VaR: whole.losses[0],
    ES: whole.losses[1],
    "Annual volatility": whole.volatility,
  };
  return (
    <>
      <div className={shared.card} role="status">
        <dl className={styles.figures}>
          {Object.entries(figures).map(([label, value]) => (
            <div key={label}>
              <dt className={shared.note}>{label}</dt>
              <dd className={styles.figure}>{amount(value)}</dd>
            </div>
          ))}
        </dl>
      </div>
      <Grid name="Contributions" headings={["Asset", "VaR", "ES", "Share"]} rows={rows} />
      <p className={shared.note}>
        <span className={styles.key} style={{ background: main }} /> VaR and{" "}
        <span className={styles.key} style={{ border: `1px solid ${second}` }} /> expected shortfall. The parts sum to
        the whole, and one below 0 is a hedge. {note}{" "}
        {held.length > LISTED_FIRST && (
          <Link inline onClick={() => setAll(!all)}>
            {all ? "List fewer" : `List all ${held.length}`}
          </Link>
        )}
      </p>
    </>
  );
}
