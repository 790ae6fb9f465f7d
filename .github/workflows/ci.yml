# It publishes nothing: the releases stay artifacts of the run.
name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  tests:
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 60
    steps:
      - name: Install Git, so that the checkout is a repository
        run: |
          apt-get update -qq && apt-get install -y -qq git ca-certificates
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v4
      - run: .ci/run

  release:
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 180
    steps:
      - name: Install Git, so that the checkout is a repository
        run: |
          apt-get update -qq && apt-get install -y -qq git ca-certificates bzip2
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v4
      - name: Install micromamba, for Conan and actionlint
        uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: ./dev release
      - run: ./dev test --release
      - name: Write what the other hosts have to match
        run: .ci/examples build/bin/espalier expected
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: |
            dist
            expected

  # The hosts that `./dev test --release` can only emulate.
  hosts:
    needs: release
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04-arm, archive: "*-linux-aarch64.tar.xz" }
          - { os: windows-2022, archive: "*-windows-x86_64.zip" }
          - { os: macos-15, archive: "*.tgz" }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: release
      - name: Compare the bytes, and build the examples with the release
        env:
          ARCHIVE: ${{ matrix.archive }}
        run: |
          mkdir unpacked
          cmake -E chdir unpacked cmake -E tar xf "$(find "$PWD/dist" -name "$ARCHIVE")"
          tool=$(find "$PWD/unpacked" -path '*/bin/espalier*')
          .ci/examples "$tool" written
          diff -r expected written
          cmake -S . -B build -DESPALIER_EXECUTABLE="$tool"
          cmake --build build --config Release
          ctest --test-dir build --build-config Release --output-on-failure

  macos-from-source:
    runs-on: macos-15
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: brew install llvm re2c
      - run: |
          cmake -S . -B build -DLLVM_DIR="$(brew --prefix llvm)/lib/cmake/llvm"
          cmake --build build --parallel 3
          ctest --test-dir build --output-on-failure
