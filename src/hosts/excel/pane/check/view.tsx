import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { useRef, useState } from "react";
import type { Engine } from "../../../../formulas/engine";
import { Message, Page, Section } from "../../../../taskpane/components/parts";
import { ProgressLine } from "../../../../taskpane/components/progress";
import { useShared } from "../../../../taskpane/components/styles";
import { useStore } from "../../../../taskpane/components/use-store";
import { Work } from "../../../../taskpane/state/work";
import type { ViewProps } from "../../../../taskpane/views/view";
import { reportOf } from "./report";
import { checkExcel, type Finding } from "./run";

const useStyles = makeStyles({
  list: { margin: 0, padding: 0, listStyle: "none", display: "grid", gap: "8px" },
  finding: { display: "grid", gridTemplateColumns: "7.5ch minmax(0, 1fr)", fontSize: "13px", lineHeight: "18px" },
  passed: { color: tokens.colorStatusSuccessForeground1 },
  failed: { color: tokens.colorStatusDangerForeground1, fontWeight: tokens.fontWeightSemibold },
  "not run": { color: tokens.colorNeutralForeground3 },
  report: {
    font: `11px/15px ${tokens.fontFamilyMonospace}`,
    color: tokens.colorNeutralForeground1,
    backgroundColor: tokens.colorNeutralBackground3,
    border: "none",
    padding: "8px",
    resize: "vertical",
  },
});

const createWork = (engine: Engine) => new Work<Finding[]>(engine);

function Findings({ findings }: { findings: readonly Finding[] }) {
  const [styles, shared] = [useStyles(), useShared()];
  const passed = findings.filter(({ verdict }) => verdict === "passed").length;
  return (
    <Section>
      <Message intent={passed === findings.length ? "success" : "warning"}>
        {passed === findings.length ? "Every check passed." : `${passed} of ${findings.length} checks passed.`}
      </Message>
      <ul className={styles.list} aria-label="Checks">
        {findings.map(({ title, verdict, detail }) => (
          <li key={title} className={styles.finding}>
            <span className={styles[verdict]}>{verdict}</span>
            <div>
              {title}
              {detail && <p className={shared.note}>{detail}</p>}
            </div>
          </li>
        ))}
      </ul>
    </Section>
  );
}

function Report({ text }: { text: string }) {
  const shared = useShared();
  const field = useRef<HTMLTextAreaElement>(null);
  const [note, setNote] = useState("It holds none of your data.");

  // A frame on the web may not use the clipboard's own interface, but may still copy what is selected.
  async function copy() {
    field.current?.select();
    const copied = await Promise.resolve()
      .then(() => navigator.clipboard.writeText(text))
      .then(
        () => true,
        () => document.execCommand("copy"),
      );
    setNote(copied ? "Copied." : "The report is selected: press Ctrl+C, or Cmd+C on a Mac.");
  }

  return (
    <Section
      title="For a bug report"
      aside={
        <Button size="small" onClick={() => void copy()}>
          Copy report
        </Button>
      }
    >
      <textarea ref={field} className={useStyles().report} aria-label="Report" rows={9} readOnly value={text} />
      <p className={shared.note} role="status">
        {note}
      </p>
    </Section>
  );
}

export function CheckView({ pane }: ViewProps) {
  const shared = useShared();
  const work = pane.kept(createWork);
  const { progress, value: findings, problem } = useStore(work);
  const start = () => void work.run(({ signal }, report) => checkExcel(pane.workbook, signal, report));
  return (
    <Page
      messages={problem && <Message intent="error">{problem}</Message>}
      actions={
        <Button appearance={progress ? "secondary" : "primary"} onClick={progress ? () => work.cancel() : start}>
          {progress ? "Cancel" : "Check this Excel"}
        </Button>
      }
    >
      <Section>
        <p className={shared.sentence}>
          Tries the add-in on a scratch sheet, with data of its own, and then removes that sheet. Do not edit a cell
          while it runs.
        </p>
        {progress && <ProgressLine progress={progress} noun="check" />}
      </Section>
      {findings && !progress && (
        <>
          <Findings findings={findings} />
          <Report text={reportOf(findings, pane.workbook.functionPrefix)} />
        </>
      )}
    </Page>
  );
}
