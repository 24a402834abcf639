import type { View } from "./view";

/** The views that every host has, in the order of their tabs. Each is a folder here. */
export const VIEWS: readonly View[] = [
  { name: "Options", load: async () => (await import(/* webpackChunkName: "options-view" */ "./options")).OptionsView },
  {
    name: "Portfolio",
    load: async () => (await import(/* webpackChunkName: "portfolio-view" */ "./portfolio")).PortfolioView,
  },
];
