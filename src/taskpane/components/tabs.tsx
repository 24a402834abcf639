import { makeStyles, mergeClasses, Tab, TabList, tokens } from "@fluentui/react-components";
import type { KeyboardEvent } from "react";

const useStyles = makeStyles({
  tabs: { flexWrap: "wrap", padding: "0 4px", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  crowded: {
    padding: "0 1px",
    "& .fui-Tab": { flexGrow: 1, paddingLeft: "2px", paddingRight: "2px" },
    "& .fui-Tab > span": { padding: 0, fontSize: tokens.fontSizeBase200, fontWeight: tokens.fontWeightRegular },
  },
});

/** More tabs than this need smaller type, none of it bold, to share one row of a pane 320 px wide. In a narrower one they wrap. */
const ROOMY = 5;

interface TabsProps<Name extends string> {
  readonly names: readonly Name[];
  readonly selected: Name;
  idOf(name: Name): string;
  onSelect(name: Name): void;
}

/** Fluent's own arrow keys rely on hidden elements that take the focus, which axe-core rates as serious. */
export function Tabs<Name extends string>({ names, selected, idOf, onSelect }: TabsProps<Name>) {
  const styles = useStyles();
  function onKeyDown(event: KeyboardEvent) {
    const index = names.indexOf(selected);
    const targets: Partial<Record<string, number>> = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const name = names[(target + names.length) % names.length];
    onSelect(name);
    document.getElementById(idOf(name))?.focus();
  }
  return (
    <TabList
      size="small"
      className={mergeClasses(styles.tabs, names.length > ROOMY && styles.crowded)}
      selectedValue={selected}
      data-tabster={undefined}
      onKeyDown={onKeyDown}
    >
      {names.map((name) => (
        <Tab
          key={name}
          id={idOf(name)}
          value={name}
          tabIndex={name === selected ? 0 : -1}
          onClick={() => onSelect(name)}
        >
          {name}
        </Tab>
      ))}
    </TabList>
  );
}
