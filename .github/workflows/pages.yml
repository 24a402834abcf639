# Publishes the add-in, its manifest and the playground on this repository's GitHub Pages site. See docs/install.md.
name: Publish

on:
  workflow_dispatch:
  push:
    branches: [main]

permissions:
  contents: read
  pages: write
  id-token: write

concurrency: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - id: pages
        uses: actions/configure-pages@v5
      - run: npm ci
      - run: node scripts/pages "$URL" site --revision "$GITHUB_RUN_NUMBER" ${NAMESPACE:+--namespace "$NAMESPACE"}
        env:
          URL: ${{ steps.pages.outputs.base_url }}
          NAMESPACE: ${{ vars.NAMESPACE }}
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site
      - id: deployment
        uses: actions/deploy-pages@v4
