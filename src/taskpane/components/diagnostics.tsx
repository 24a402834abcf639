import { Badge, makeStyles } from "@fluentui/react-components";
import { useCallback } from "react";
import type { Finding } from "../state/advice";
import { diagnosticsOf } from "../state/diagnostics";
import type { Result } from "../state/estimation";
import type { Pane } from "../state/pane";
import { InsertButton, Message, Section } from "./parts";
import { useShared } from "./styles";
import { useOutcome } from "./use-outcome";

const useStyles = makeStyles({
  list: { display: "grid", gap: "10px", margin: 0, padding: 0, listStyleType: "none" },
  name: { fontSize: "13px" },
  figure: { flex: "none" },
});

function Item({ finding: { label, figure, isFault, sentence } }: { finding: Finding }) {
  const [styles, shared] = [useStyles(), useShared()];
  return (
    <li>
      <div className={shared.spread}>
        <span className={styles.name}>{label}</span>
        {isFault ? (
          <Badge className={styles.figure} appearance="tint" color="warning">
            {figure}
          </Badge>
        ) : (
          <span className={shared.note}>{figure}</span>
        )}
      </div>
      <p className={shared.note}>{sentence}</p>
    </li>
  );
}

export function Diagnostics({ pane: { engine, insertion }, result }: { pane: Pane; result: Result }) {
  const styles = useStyles();
  const outcome = useOutcome(useCallback((signal) => diagnosticsOf(result, { engine, signal }), [engine, result]));
  if (!outcome) return undefined;
  const { value, problem } = outcome;
  return (
    <Section title="Diagnostics">
      {problem && <Message intent="error">{problem}</Message>}
      {value && (
        <>
          <ul className={styles.list} aria-label="Diagnostics">
            {value.findings.map((finding) => (
              <Item key={finding.label} finding={finding} />
            ))}
          </ul>
          <InsertButton
            insertion={insertion}
            what="the diagnostics"
            onClick={() => void insertion.insert(value.sheet, result.live)}
          />
        </>
      )}
    </Section>
  );
}
