import type { View } from "./view";

/** The views that every host has, in the order of their tabs. Each is a folder here. */
export const VIEWS: readonly View[] = [
  {
    name: "Portfolio",
    load: async () => (await import(/* webpackChunkName: "portfolio-view" */ "./portfolio")).PortfolioView,
  },
];
