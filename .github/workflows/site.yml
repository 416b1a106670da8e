# Publishes the explorer, and the npm package beside it, on GitHub Pages. See docs/web.md.
name: Publish the site
on: workflow_dispatch

permissions:
  contents: read
  pages: write
  id-token: write

concurrency: site

jobs:
  publish:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 240
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    env:
      WEB_TOOLCHAIN: /opt/setlanc
    steps:
      - run: apt-get update -qq && apt-get install -y -qq bzip2 ca-certificates curl git zstd
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
      - uses: actions/cache@v4
        with:
          path: /opt/setlanc
          key: toolchain-${{ hashFiles('web/toolchain/*') }}
      - run: ./build.sh web && cp build/setlanc-*.tgz build/web/
      - uses: actions/upload-pages-artifact@v3
        with:
          path: build/web
      - id: deploy
        uses: actions/deploy-pages@v4
