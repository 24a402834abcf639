// The pane's settings as a workbook stores them. docs/pane.md states the format, which every later version must read.
import { distributions } from "../../core/distributions";
import { models } from "../../core/models";
import { optionDefinitions } from "../../formulas/options";
import { REGRESSOR_OPTIONS } from "../../formulas/options/definitions";
import { advancedOptions, type BoundFields, DEFAULT_FORM, type Form } from "./form";
import { DEFAULT_RISK_FORM, type RiskForm, WINDOW_KINDS } from "./risk-form";

const VERSION = 2;

export interface Settings {
  /** The data's address, with its sheet; "" for none. */
  readonly address: string;
  readonly followSelection: boolean;
  /** How to read that address, if the user chose. */
  readonly input?: "returns" | "prices";
  /** The series to take from a block, if the user picked one. */
  readonly column?: string;
  /** The address reached the end of its data, and so takes in rows that are added there. */
  readonly grows: boolean;
  readonly form: Form;
  readonly risk: RiskForm;
}

export const DEFAULT_SETTINGS: Settings = {
  address: "",
  followSelection: true,
  grows: false,
  form: DEFAULT_FORM,
  risk: DEFAULT_RISK_FORM,
};

/** With a notice, what is stored could not be used, and must not be overwritten. */
export interface Restored {
  readonly settings: Settings;
  readonly notice?: string;
}

const CONSEQUENCE = "They are left as they are. The pane starts from its defaults, and will not save changes here.";
const UNREADABLE = `The settings saved in this workbook cannot be read. ${CONSEQUENCE}`;
const NEWER = `The settings in this workbook were saved by a newer version of the add-in. ${CONSEQUENCE}`;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const isText = (value: unknown): value is string => typeof value === "string";

const isRecordOf = <Value>(value: unknown, is: (item: unknown) => item is Value): value is Record<string, Value> =>
  isRecord(value) && Object.values(value).every(is);

const isBound = (value: unknown): value is BoundFields =>
  isRecord(value) && [value.lower, value.upper, value.value].every(isText) && typeof value.fixed === "boolean";

function readVersion1(stored: Record<string, unknown>): Settings | undefined {
  const { address, followSelection, input, model, orders, distribution, options, bounds } = stored;
  if (!isText(address) || !isText(model) || !isText(orders) || !isText(distribution)) return undefined;
  if (typeof followSelection !== "boolean" || !isRecordOf(options, isText)) return undefined;
  if (input !== undefined && input !== "returns" && input !== "prices") return undefined;
  if (!isRecordOf(bounds, (rows) => isRecordOf(rows, isBound))) return undefined;
  const form = { model, orders, distribution, options, bounds };
  return { ...DEFAULT_SETTINGS, address, followSelection, input, form };
}

const isRiskForm = (value: unknown): value is RiskForm =>
  isRecord(value) &&
  [value.level, value.horizon, value.position].every(isText) &&
  WINDOW_KINDS.some((kind) => kind === value.window);

/** Version 1, and three more fields. */
function readVersion2(stored: Record<string, unknown>): Settings | undefined {
  const { column, grows, risk } = stored;
  const settings = readVersion1(stored);
  if (!settings || (column !== undefined && !isText(column)) || typeof grows !== "boolean") return undefined;
  return isRiskForm(risk) ? { ...settings, column, grows, risk } : undefined;
}

const READERS: Partial<Record<number, typeof readVersion1>> = { 1: readVersion1, 2: readVersion2 };

/** A later release may add a model or an option without changing the format. */
function hasControlsFor({ model, distribution, options }: Form): boolean {
  const shown = ["optimizer", "starts", ...REGRESSOR_OPTIONS, ...advancedOptions.map(({ name }) => name)];
  const isOffered = ([name, text]: [string, string]) =>
    optionDefinitions.some((option) => option.name === name && (option.others || option.values.includes(text)));
  return (
    models.some(({ name }) => name === model) &&
    distributions.some(({ name }) => name === distribution) &&
    Object.entries(options).every((option) => shown.includes(option[0]) && isOffered(option))
  );
}

function parseJson(stored: unknown): unknown {
  try {
    return isText(stored) ? JSON.parse(stored) : stored;
  } catch {
    return undefined;
  }
}

export function readSettings(stored: unknown): Restored {
  if (stored === undefined) return { settings: DEFAULT_SETTINGS };
  const refuse = (notice: string) => ({ settings: DEFAULT_SETTINGS, notice });
  const json = parseJson(stored);
  if (!isRecord(json) || typeof json.version !== "number") return refuse(UNREADABLE);
  if (json.version > VERSION) return refuse(NEWER);
  const settings = READERS[json.version]?.(json);
  if (!settings) return refuse(UNREADABLE);
  return hasControlsFor(settings.form) ? { settings } : refuse(NEWER);
}

export const writeSettings = ({ form, ...data }: Settings): string =>
  JSON.stringify({ version: VERSION, ...data, ...form });
