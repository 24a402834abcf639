// What every page that shows the current fit says about it.
import { Badge, Button, makeStyles, mergeClasses } from "@fluentui/react-components";
import { capitalised } from "../format";
import type { Result } from "../state/estimation";
import { dataSentence } from "../state/findings";
import type { Pane } from "../state/pane";
import { isSameSeries, nameOf } from "../state/source";
import { statusSentence, warningsOf } from "../state/summary";
import { modelTitle, termsOf } from "../wording";
import { Message, Page, Section, useFocusIfLost } from "./parts";
import { useShared } from "./styles";
import { useStore } from "./use-store";

const useStyles = makeStyles({ title: { alignItems: "start" }, badge: { flex: "none" } });

export function ResultHeading({ pane: { setup, estimation }, result }: { pane: Pane; result: Result }) {
  const [styles, shared] = [useStyles(), useShared()];
  const heading = useFocusIfLost<HTMLHeadingElement>();
  const { source } = useStore(setup);
  const { fit, unfinished, caveat, cells } = result;
  const trouble = statusSentence(fit.status);
  const terms = termsOf(fit.specification);
  const other = source?.series && !isSameSeries(source, cells) ? source : undefined;
  return (
    <>
      <div>
        <div className={mergeClasses(shared.spread, styles.title)}>
          <h2 ref={heading} tabIndex={-1} className={shared.heading}>
            {modelTitle(fit.specification)}
          </h2>
          <Badge className={styles.badge} appearance="tint" color={unfinished || trouble ? "warning" : "brand"}>
            {unfinished ? "Unfinished" : capitalised(fit.status)}
          </Badge>
        </div>
        {terms && <p className={shared.note}>{terms}</p>}
        <p className={shared.note}>{nameOf(cells)}</p>
        <p className={shared.note}>{dataSentence(result)}</p>
      </div>
      {other && (
        <Message intent="info" action={{ label: "Estimate that", run: () => void estimation.estimate(setup.basis()) }}>
          Other data is now set up: {nameOf(other)}.
        </Message>
      )}
      {caveat && <Message intent="warning">{caveat}</Message>}
      {trouble && <Message intent="warning">{trouble}</Message>}
    </>
  );
}

/** The warnings about the data and the fit. */
export const Cautions = ({ result }: { result: Result }) =>
  warningsOf(result).map((warning) => (
    <Message key={warning} intent="warning">
      {warning}
    </Message>
  ));

export function NoResult({ pane, onEstimate, onSetUp }: { pane: Pane; onEstimate(): void; onSetUp(): void }) {
  const button = useFocusIfLost<HTMLButtonElement>();
  const { sentence } = useShared();
  const { problem } = useStore(pane.estimation);
  const { source } = useStore(pane.setup);
  return (
    <Page>
      <Section>
        {problem ? (
          <Message intent="error">{problem}</Message>
        ) : (
          <p className={sentence}>Nothing has been estimated yet. Choose the data and press Estimate.</p>
        )}
        {!problem && source?.series && (
          <Button appearance="primary" onClick={onEstimate}>
            Estimate
          </Button>
        )}
        <Button ref={button} onClick={onSetUp}>
          Back to the set-up
        </Button>
      </Section>
    </Page>
  );
}
