import { Button, Field, Input, Link } from "@fluentui/react-components";
import type { KeyboardEvent } from "react";
import { distributions } from "../../core/distributions";
import { models } from "../../core/models";
import { optimizers } from "../../core/optimizers";
import { distributionOf, type Form, modelOf, optionProblem, withModelNamed, withOption } from "../state/form";
import type { Pane } from "../state/pane";
import type { Source } from "../state/source";
import { AdvancedOptions } from "./advanced-options";
import { BoundsGrid } from "./bounds-grid";
import { Choice } from "./choice";
import { DataSection } from "./data-section";
import { InsertionOutcome, Message, Page, Section } from "./parts";
import { RegressorsGrid } from "./regressors-grid";
import { useShared } from "./styles";
import { useStore } from "./use-store";

function ModelSection({ form, onChange }: { form: Form; onChange(form: Form): void }) {
  const shared = useShared();
  const model = modelOf(form);
  const { optimizer = "auto", starts = "" } = form.options;
  return (
    <Section>
      <div className={shared.pair}>
        <Choice
          label="Model"
          list={models}
          value={form.model}
          onChange={(name) => onChange(withModelNamed(form, name))}
        />
        <Choice
          label="Distribution"
          list={distributions}
          value={distributionOf(form)}
          disabled={model.gaussianOnly}
          onChange={(distribution) => onChange({ ...form, distribution })}
        />
      </div>
      <p className={shared.note}>
        {model.description} {model.gaussianOnly && "Its errors are always normal."}
      </p>
      <div className={shared.pair}>
        <Choice
          label="Optimizer"
          list={optimizers}
          value={optimizer}
          onChange={(name) => onChange(withOption(form, "optimizer", name))}
        />
        <Field label="CUFGS iterations">
          <Input
            className={shared.shrink}
            inputMode="numeric"
            placeholder="Automatic"
            title="How many starting points are drawn and tried"
            aria-invalid={optionProblem("starts", starts) !== undefined}
            value={starts}
            onChange={(_, { value }) => onChange(withOption(form, "starts", value))}
          />
        </Field>
      </div>
    </Section>
  );
}

/** Several series, unless they are one asset's open, high and low. */
const holdsAssets = ({ choices }: Source): boolean =>
  choices.length > 1 && !choices.some(({ label }) => /^\W*(?:open|high|low|volume)\W*$/i.test(label));

export function SetupPage(props: { pane: Pane; onEstimate(): void; onFindBestModel(): void; onPortfolio(): void }) {
  const { setup, insertion } = props.pane;
  const { form, source, outline, problem, notice, address } = useStore(setup);
  const onChange = (changed: Form) => setup.setForm(changed);
  const blocked = address === "" || problem !== undefined;

  function onKeyDown({ key, target, defaultPrevented }: KeyboardEvent) {
    const inField = target instanceof HTMLInputElement && target.type === "text";
    if (key !== "Enter" || !inField || defaultPrevented) return;
    void setup.isReady().then((ready) => ready && props.onEstimate());
  }

  return (
    <Page
      messages={
        <>
          <InsertionOutcome insertion={insertion} />
          {problem && <Message intent="error">{problem}</Message>}
        </>
      }
      actions={
        <>
          <Button appearance="primary" disabledFocusable={blocked} onClick={props.onEstimate}>
            Estimate
          </Button>
          <Button disabledFocusable={blocked} onClick={props.onFindBestModel}>
            Find the best model
          </Button>
        </>
      }
    >
      <div onKeyDown={onKeyDown}>
        {notice && (
          <Section>
            <Message intent="warning" action={{ label: "Dismiss", run: () => setup.dismissNotice() }}>
              {notice}
            </Message>
          </Section>
        )}
        <DataSection pane={props.pane}>
          {source && holdsAssets(source) && <Link onClick={props.onPortfolio}>Take these series as a portfolio</Link>}
        </DataSection>
        <ModelSection form={form} onChange={onChange} />
        <RegressorsGrid form={form} source={source} onChange={onChange} />
        <BoundsGrid form={form} outline={outline} onChange={onChange} />
        <AdvancedOptions form={form} series={source?.series} onChange={onChange} />
      </div>
    </Page>
  );
}
