import { Button, Checkbox, Field, Input, makeStyles, mergeClasses, Radio } from "@fluentui/react-components";
import { RadioGroup, Select, Spinner } from "@fluentui/react-components";
import { type PropsWithChildren, useState } from "react";
import sampleCsv from "../../../assets/data/dax.csv";
import { periodsOf } from "../../formulas/fit-call";
import { parseOptions } from "../../formulas/options";
import { formatAddress, SHEET_ROWS } from "../address";
import { sampleSheet } from "../sheets/table-sheets";
import { findings } from "../state/findings";
import type { Pane } from "../state/pane";
import type { Setup } from "../state/setup";
import type { Source } from "../state/source";
import { attempt } from "../state/store";
import { Message, Section } from "./parts";
import { useShared } from "./styles";
import { useStore } from "./use-store";

const useStyles = makeStyles({
  follow: { margin: "-6px -8px", "& label": { fontSize: "12px" } },
  found: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: "2px" },
  series: { gridTemplateColumns: "auto minmax(0, 1fr)" },
  name: { overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
  reading: { margin: "0 -8px -6px", "& label": { fontSize: "13px" } },
});

function Address({ setup }: { setup: Setup }) {
  const { address, loading } = useStore(setup);
  const [draft, setDraft] = useState<string>();

  function commit() {
    if (draft !== undefined) void setup.setAddress(draft, draft.trim() === "");
    setDraft(undefined);
  }

  return (
    <Input
      className={useShared().shrink}
      aria-label="Data range"
      placeholder="Select cells, or type an address"
      spellCheck={false}
      value={draft ?? address}
      contentAfter={loading ? <Spinner size="extra-tiny" delay={400} aria-label="Reading" /> : undefined}
      onChange={(_, { value }) => setDraft(value)}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === "Escape") setDraft(undefined);
        if (event.key !== "Enter") return;
        event.preventDefault();
        commit();
      }}
    />
  );
}

function SeriesChoice({ setup, source: { choices } }: { setup: Setup; source: Source }) {
  const { column } = useStore(setup);
  return (
    <Field className={useStyles().series} label="Series" orientation="horizontal">
      <Select className={useShared().shrink} value={column} onChange={(_, { value }) => void setup.setColumn(value)}>
        {!choices.some(({ option }) => option === column) && <option value={column}>Choose one</option>}
        {choices.map(({ label, option }) => (
          <option key={option} value={option}>
            {label}
          </option>
        ))}
      </Select>
    </Field>
  );
}

function Found({ setup, source }: { setup: Setup; source: Source }) {
  const [styles, shared] = [useStyles(), useShared()];
  const { input, form } = useStore(setup);
  const { series, refusal, reading, caution, choices, choice } = source;
  const typed = attempt(() => parseOptions([["periods", form.options.periods]], true).periods).value;
  const found = series && findings(series, periodsOf(series, { periods: typed }), typed !== undefined);
  const heading = choice?.label ?? series?.heading;
  return (
    <>
      {choices.length > (choice ? 1 : 0) && <SeriesChoice setup={setup} source={source} />}
      {refusal && <Message intent="error">{refusal}</Message>}
      {caution && <Message intent="warning">{caution}</Message>}
      <div className={mergeClasses(shared.card, styles.found)}>
        <div className={styles.found} role="status">
          {heading && <span className={mergeClasses(shared.strong, styles.name)}>{heading}</span>}
          {found && <span className={shared.sentence}>{found.headline}</span>}
          {found?.details.map((line) => (
            <span key={line} className={shared.note}>
              {line}
            </span>
          ))}
        </div>
        <RadioGroup
          className={styles.reading}
          layout="horizontal"
          aria-label="The values are"
          value={input ?? reading.input}
          onChange={(_, { value }) => setup.setInput(value === "prices" ? "prices" : "returns")}
        >
          <Radio value="prices" label="Prices" />
          <Radio value="returns" label="Returns" />
        </RadioGroup>
      </div>
    </>
  );
}

export function DataSection({ pane: { setup, insertion }, children }: PropsWithChildren<{ pane: Pane }>) {
  const [styles, shared] = [useStyles(), useShared()];
  const { source, addressProblem, followSelection, workbookIsEmpty } = useStore(setup);

  async function insertSample() {
    const sheet = await insertion.insert(() => sampleSheet(sampleCsv));
    if (sheet) await setup.setAddress(formatAddress({ sheet, row: 0, column: 0, rows: SHEET_ROWS, columns: 1 }), true);
  }

  const follow = (
    <Checkbox
      className={styles.follow}
      label="Follow selection"
      checked={followSelection}
      onChange={(_, { checked }) => setup.setFollowSelection(checked === true)}
    />
  );

  return (
    <Section title="Data" aside={follow}>
      <Address setup={setup} />
      {addressProblem && <Message intent="error">{addressProblem}</Message>}
      {source && <Found setup={setup} source={source} />}
      {children}
      {!source && (workbookIsEmpty || !addressProblem) && (
        <div className={mergeClasses(shared.card, shared.stack)}>
          <p className={shared.sentence}>
            {workbookIsEmpty
              ? "This workbook is empty. Paste in prices or returns, or try five years of the DAX."
              : "Select a column of prices or returns, with or without its dates."}
          </p>
          {workbookIsEmpty && <Button onClick={() => void insertSample()}>Insert sample data</Button>}
        </div>
      )}
    </Section>
  );
}
