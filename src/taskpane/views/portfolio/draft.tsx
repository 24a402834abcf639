import { Button, Input, makeStyles } from "@fluentui/react-components";
import { type ComponentProps, useState } from "react";
import { useShared } from "../../components/styles";

const useStyles = makeStyles({ range: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) auto", gap: "8px" } });

type DraftProps = Omit<ComponentProps<typeof Input>, "value" | "onChange"> & {
  readonly value: string;
  onCommit(text: string): void;
};

/** A field whose text counts only once Enter is pressed or the focus leaves it. */
export function DraftInput({ value, onCommit, ...props }: DraftProps) {
  const [draft, setDraft] = useState<string>();

  function commit() {
    if (draft !== undefined) onCommit(draft);
    setDraft(undefined);
  }

  return (
    <Input
      {...props}
      className={useShared().shrink}
      spellCheck={false}
      value={draft ?? value}
      onChange={(_, changed) => setDraft(changed.value)}
      onBlur={commit}
      onKeyDown={({ key }) => (key === "Enter" ? commit() : key === "Escape" && setDraft(undefined))}
    />
  );
}

/** An address that is typed, or taken from the selection, which `onCommit` is told by a blank. */
export function RangeField({ label, ...props }: DraftProps & { label: string }) {
  return (
    <div className={useStyles().range}>
      <DraftInput aria-label={label} placeholder="Type an address" {...props} />
      <Button aria-label={`Use selection: ${label.toLowerCase()}`} onClick={() => props.onCommit("")}>
        Use selection
      </Button>
    </div>
  );
}
