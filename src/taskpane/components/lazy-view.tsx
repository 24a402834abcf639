import { Spinner } from "@fluentui/react-components";
import { type ComponentType, useEffect, useState } from "react";
import type { View, ViewProps } from "../views/view";
import { Message, Page, Section } from "./parts";

const loaded = new WeakMap<View, { readonly Component: ComponentType<ViewProps> }>();

/** Fetches a view's code and shows it. React's own `lazy` would remember a lost connection for good. */
export function LazyView({ view, ...props }: ViewProps & { view: View }) {
  const [found, setFound] = useState(loaded.get(view));
  const [failed, setFailed] = useState(false);

  useEffect(() => {
    if (found || failed) return;
    view.load().then(
      (Component) => setFound(loaded.set(view, { Component }).get(view)),
      () => setFailed(true),
    );
  }, [view, found, failed]);

  if (found) return <found.Component {...props} />;
  return (
    <Page>
      <Section>
        {failed ? (
          <Message intent="error" action={{ label: "Try again", run: () => setFailed(false) }}>
            This part of the pane could not be loaded. Check the connection.
          </Message>
        ) : (
          <Spinner size="small" delay={250} label="Loading…" />
        )}
      </Section>
    </Page>
  );
}
