import { Button } from "@fluentui/react-components";
import { formatAddress } from "../../address";
import { InsertionOutcome, Message, Page } from "../../components/parts";
import { ProgressLine } from "../../components/progress";
import { CellsChanged, Staleness } from "../../components/staleness";
import { useStore } from "../../components/use-store";
import type { ViewProps } from "../view";
import { Inputs } from "./inputs";
import { Results } from "./results";
import { optionsSheet } from "./sheet";
import { createOptionsForm } from "./state";

/** Prices and smiles from a fitted model, or from one that is calibrated to quotes. */
export function OptionsView({ pane, show }: ViewProps) {
  const form = pane.kept(createOptionsForm);
  const fields = useStore(form);
  const { progress, value: pricing, problem } = useStore(form.work);
  const { result } = useStore(pane.estimation);
  const { source } = useStore(pane.setup);
  const { insertion } = pane;
  const { busy } = useStore(insertion);
  const hasOtherData = pricing && source && formatAddress(pricing.cells.area) !== formatAddress(source.area);
  const isOutOfDate =
    pricing &&
    (JSON.stringify(pricing.fields) !== JSON.stringify(fields) ||
      (fields.origin === "fit" && pricing.result !== result) ||
      (fields.origin === "data" && hasOtherData));

  const verb = fields.origin === "quotes" ? "Calibrate" : "Price";

  function run() {
    insertion.dismiss();
    void form.run(pane);
  }

  const messages = progress ? (
    <ProgressLine progress={progress} noun="start" />
  ) : (
    <>
      {problem && <Message intent="error">{problem}</Message>}
      {fields.origin === "fit" && <Staleness pane={pane} />}
      {isOutOfDate ? (
        <Message intent="warning">The inputs have changed since these prices were made.</Message>
      ) : (
        pricing &&
        !pricing.result && <CellsChanged pane={pane} cells={pricing.cells} action={`${verb} again`} run={run} />
      )}
      <InsertionOutcome insertion={insertion} />
    </>
  );
  // One button starts and cancels, so that it keeps the keyboard's focus.
  const actions = (
    <>
      <Button appearance={progress ? "secondary" : "primary"} onClick={progress ? () => form.work.cancel() : run}>
        {progress ? "Cancel" : verb}
      </Button>
      {pricing && !progress && (
        <Button
          disabledFocusable={busy}
          onClick={() => void insertion.insert((withChart) => optionsSheet(pricing, withChart), pricing.live)}
        >
          Insert formulas
        </Button>
      )}
    </>
  );
  return (
    <Page messages={messages} actions={actions}>
      <Inputs pane={pane} show={show} form={form} />
      {pricing && <Results pricing={pricing} />}
    </Page>
  );
}
