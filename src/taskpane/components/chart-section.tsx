import { makeStyles, Select, Spinner } from "@fluentui/react-components";
import { useCallback, useState } from "react";
import { figuresFor } from "../figures";
import type { Result } from "../state/estimation";
import type { Pane } from "../state/pane";
import { InsertButton, Message, Section } from "./parts";
import { PlotView } from "./plot-view";
import { useShared } from "./styles";
import { useOutcome } from "./use-outcome";

const useStyles = makeStyles({ waiting: { height: "260px" } });

export function ChartSection({ pane, result }: { pane: Pane; result: Result }) {
  const [styles, shared] = [useStyles(), useShared()];
  const [label, setLabel] = useState("");
  const kinds = figuresFor(result);
  const kind = kinds.find((each) => each.label === label) ?? kinds[0];
  const { engine } = pane;
  const drawn = useOutcome(useCallback((signal) => kind.draw(result, { engine, signal }), [engine, kind, result]));
  const { value: figure, problem } = drawn ?? {};
  const sheet = figure?.sheet;
  return (
    <Section>
      <Select aria-label="Chart" value={kind.label} onChange={(_, { value }) => setLabel(value)}>
        {[...new Set(kinds.map(({ group }) => group))].map((group) => (
          <optgroup key={group} label={group}>
            {kinds.map((each) => each.group === group && <option key={each.label}>{each.label}</option>)}
          </optgroup>
        ))}
      </Select>
      {!drawn && (
        <div className={styles.waiting}>
          <Spinner className={styles.waiting} size="small" delay={250} label="Working it out…" />
        </div>
      )}
      {problem && <Message intent="error">{problem}</Message>}
      {figure && <PlotView key={kind.label} plot={figure.plot} name={`${kind.label} chart`} />}
      {figure && <p className={shared.sentence}>{figure.sentence}</p>}
      {sheet && (
        <InsertButton
          insertion={pane.insertion}
          what={kind.label}
          onClick={() => void pane.insertion.insert(sheet, result.live)}
        />
      )}
    </Section>
  );
}
