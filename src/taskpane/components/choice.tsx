import { Field, Select } from "@fluentui/react-components";
import { useShared } from "./styles";

interface ChoiceProps {
  readonly label: string;
  readonly list: readonly { readonly name: string; readonly label: string; readonly description: string }[];
  readonly value: string;
  readonly disabled?: boolean;
  onChange(name: string): void;
}

/** A labelled menu. */
export function Choice({ label, list, value, disabled, onChange }: ChoiceProps) {
  const title = list.find(({ name }) => name === value)?.description;
  return (
    <Field label={label}>
      <Select className={useShared().shrink} {...{ value, disabled, title }} onChange={(_, it) => onChange(it.value)}>
        {list.map((item) => (
          <option key={item.name} value={item.name}>
            {item.label}
          </option>
        ))}
      </Select>
    </Field>
  );
}
