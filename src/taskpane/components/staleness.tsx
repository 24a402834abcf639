import { useEffect, useMemo } from "react";
import { formatAddress } from "../address";
import type { Basis } from "../state/basis";
import { Freshness } from "../state/freshness";
import type { Pane } from "../state/pane";
import { Message } from "./parts";
import { useStore } from "./use-store";

interface OutOfDateProps {
  readonly pane: Pane;
  readonly basis: Basis;
  /** The label of the button that does the work again. */
  readonly action: string;
  run(renewed: Promise<Basis>): void;
}

/** Says so when the data behind some results has changed. */
export function OutOfDate({ pane: { workbook, setup }, basis, action, run }: OutOfDateProps) {
  const { cells } = basis;
  const freshness = useMemo(() => new Freshness(workbook, cells), [workbook, cells]);
  useEffect(() => freshness.watch(), [freshness]);
  const { change } = useStore(freshness);
  if (!change) return undefined;
  const address = formatAddress(cells.area);
  if (change === "gone") {
    return <Message intent="warning">These results may be out of date: {address} was renamed or deleted.</Message>;
  }
  return (
    <Message intent="warning" action={{ label: action, run: () => run(setup.renewed(basis)) }}>
      These results are out of date: {address} has {change === "grown" ? "grown" : "changed"}.
    </Message>
  );
}

/** The same for the current fit. It belongs among the messages of every view that uses that fit. */
export function Staleness({ pane }: { pane: Pane }) {
  const { search, progress } = useStore(pane.estimation);
  if (!search || progress) return undefined;
  const run = (renewed: Promise<Basis>) => void pane.estimation.estimate(renewed);
  return <OutOfDate pane={pane} basis={search.best} action="Estimate again" run={run} />;
}
