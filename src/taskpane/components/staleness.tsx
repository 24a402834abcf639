import { useEffect, useMemo } from "react";
import { formatAddress } from "../address";
import type { Basis } from "../state/basis";
import { Freshness } from "../state/freshness";
import type { Pane } from "../state/pane";
import type { Cells } from "../state/read-area";
import { Message } from "./parts";
import { useStore } from "./use-store";

interface Rerun<Given extends unknown[]> {
  readonly pane: Pane;
  /** The label of the button that does the work again. */
  readonly action: string;
  run(...given: Given): void;
}

/** Says so when the cells behind some results have changed. */
export function CellsChanged({ pane: { workbook }, cells, action, run }: Rerun<[]> & { readonly cells: Cells }) {
  const freshness = useMemo(() => new Freshness(workbook, cells), [workbook, cells]);
  useEffect(() => freshness.watch(), [freshness]);
  const { change } = useStore(freshness);
  if (!change) return undefined;
  const address = formatAddress(cells.area);
  if (change === "gone") {
    return <Message intent="warning">These results may be out of date: {address} was renamed or deleted.</Message>;
  }
  return (
    <Message intent="warning" action={{ label: action, run }}>
      These results are out of date: {address} has {change === "grown" ? "grown" : "changed"}.
    </Message>
  );
}

/** The same for the data of a fit or a comparison, which `run` is given as it is now. */
export function OutOfDate({ pane, basis, action, run }: Rerun<[renewed: Promise<Basis>]> & { readonly basis: Basis }) {
  return <CellsChanged pane={pane} cells={basis.live} action={action} run={() => run(pane.setup.renewed(basis))} />;
}

/** The same for the current fit. It belongs among the messages of every view that uses that fit. */
export function Staleness({ pane }: { pane: Pane }) {
  const { search, progress } = useStore(pane.estimation);
  if (!search || progress) return undefined;
  const run = (renewed: Promise<Basis>) => void pane.estimation.estimate(renewed);
  return <OutOfDate pane={pane} basis={search.best} action="Estimate again" run={run} />;
}
