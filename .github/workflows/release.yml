# Builds the native command, and the R package with it inside, on each system. A tag makes a draft release of them.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The file needs the glibc that it was linked with, so an old system serves more users.
          - { os: ubuntu-22.04, platform: linux-x64, file: mst }
          - { os: macos-latest, platform: osx-arm64, file: mst }
          - { os: windows-latest, platform: win-x64, file: mst.exe }
    runs-on: ${{ matrix.os }}
    env:
      PLATFORM: ${{ matrix.platform }}
      FILE: ${{ matrix.file }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: r-lib/actions/setup-r@v2
        with:
          use-public-rspm: true
      - name: Install R's packages
        run: Rscript -e 'install.packages(c("generics", "jsonlite", "knitr", "markdown"))'
      - name: Build the command and the R package
        run: Rscript interop/r/bundle.R
      - name: Run both
        run: |
          "artifacts/native/$FILE" compare examples/colon.csv
          Rscript -e 'install.packages(Sys.glob("artifacts/r/*.tar.gz"), repos = NULL, type = "source")'
          Rscript examples/compare.R
      - name: Name the files
        run: |
          mkdir artifacts/release
          tar -czf "artifacts/release/mst-$PLATFORM.tar.gz" LICENSE -C artifacts/native "$FILE"
          package=$(basename artifacts/r/*.tar.gz .tar.gz)
          cp "artifacts/r/$package.tar.gz" "artifacts/release/${package}_$PLATFORM.tar.gz"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: artifacts/release
          if-no-files-found: error

  release:
    if: startsWith(github.ref, 'refs/tags/')
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes ./*.tar.gz
