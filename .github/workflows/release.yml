# Tests and builds everything on each system. A tag makes a draft release of it.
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
          # The file needs the glibc that it was linked with, so Linux builds in an old image, whatever the runner is.
          - { os: ubuntu-latest, container: "buildpack-deps:bookworm", platform: linux-x64, file: mst }
          - { os: ubuntu-24.04-arm, container: "buildpack-deps:bookworm", platform: linux-arm64, file: mst }
          - { os: macos-latest, platform: osx-arm64, file: mst }
          - { os: windows-latest, platform: win-x64, file: mst.exe }
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    env:
      PLATFORM: ${{ matrix.platform }}
      FILE: ${{ matrix.file }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - if: matrix.container
        name: Install R and Python from Debian
        run: |
          apt-get update
          apt-get install -y --no-install-recommends r-base-core r-cran-{survival,generics,jsonlite,knitr,markdown} \
            python3-{pandas,build,venv,pip} python-is-python3
      - if: ${{ !matrix.container }}
        uses: r-lib/actions/setup-r@v2
        with:
          use-public-rspm: true
      - if: ${{ !matrix.container }}
        uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - if: ${{ !matrix.container }}
        name: Install their packages
        run: |
          Rscript -e 'install.packages(c("generics", "jsonlite", "knitr", "markdown"))'
          python -m pip install build pandas
      - run: dotnet test
      - name: Build the command, the R package and the wheel
        run: |
          Rscript interop/r/bundle.R
          MST_NATIVE="$GITHUB_WORKSPACE/artifacts/native/$FILE" python -m build --wheel --outdir artifacts/release interop/python
      - name: Run all three
        run: |
          "artifacts/native/$FILE" selftest
          Rscript -e 'install.packages(Sys.glob("artifacts/r/*.tar.gz"), repos = NULL, type = "source")'
          Rscript examples/compare.R
          python -m pip install --no-deps --target artifacts/installed artifacts/release/*.whl
          PYTHONPATH=artifacts/installed python examples/compare.py
      - if: matrix.container
        name: Check that glibc 2.34 is enough
        run: objdump -T artifacts/native/mst | grep -o 'GLIBC_2\.[0-9]*' | sort -V | tail -1 | grep -x GLIBC_2.34
      - name: Name the files
        run: |
          tar -czf "artifacts/release/mst-$PLATFORM.tar.gz" LICENSE THIRD-PARTY-NOTICES.txt -C artifacts/native "$FILE"
          package=$(basename artifacts/r/*.tar.gz .tar.gz)
          cp "artifacts/r/$package.tar.gz" "artifacts/release/${package}_$PLATFORM.tar.gz"
      - if: matrix.platform == 'linux-x64'
        run: dotnet pack --output artifacts/release '-p:ToolPlatforms="linux-x64;linux-arm64;osx-arm64;win-x64"'
      - uses: actions/upload-artifact@v6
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
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes ./*
