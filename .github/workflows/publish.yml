# On a tag such as v0.1.0: checks the R package on Windows and macOS, and then publishes the page, the .deb and the
# package. Started by hand, it publishes nothing.
name: publish

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update -qq && apt-get install -qq -y git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: tests/run "~[reference]"
      - run: tests/web/run
      - run: packaging/deb
      - run: packaging/r
      - uses: actions/upload-artifact@v4
        with:
          name: release
          if-no-files-found: error
          path: |
            build/biphase.html
            build/explorer.html
            build/biphase_*.deb
            build/biphase_*.tar.gz

  check-r:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: release
      - run: tar -xzf biphase_*.tar.gz biphase/DESCRIPTION
      - if: runner.os == 'macOS'
        run: brew install gsl nlopt pkg-config
      - uses: r-lib/actions/setup-pandoc@v2
      - uses: r-lib/actions/setup-r@v2
      - uses: r-lib/actions/setup-r-dependencies@v2
        with:
          working-directory: biphase
      - run: |
          R CMD check --as-cran --no-manual biphase_*.tar.gz
          grep -Eq '^Status: (OK|[0-9]+ NOTEs?)' biphase.Rcheck/00check.log

  publish:
    if: github.ref_type == 'tag'
    needs: check-r
    runs-on: ubuntu-latest
    permissions:
      contents: write
      pages: write
      id-token: write
    environment: github-pages
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: release
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" biphase.html biphase_*.deb biphase_*.tar.gz
        env:
          GH_TOKEN: ${{ github.token }}
      - run: mkdir site && cp biphase.html site/index.html && cp explorer.html site
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site
      - uses: actions/deploy-pages@v4
