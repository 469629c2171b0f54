name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  # Lint, the cross-build for Apple, packaging and the API report, in the system that they are written for.
  checks:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run

  test:
    strategy:
      fail-fast: false
      matrix:
        # Apple silicon, Intel, Linux.
        os: [macos-26, macos-15, macos-15-intel, ubuntu-24.04]
        node: [20, 22, 24]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - run: npm start
      # Each says something of its own about a failure, so both run whatever came before.
      - run: node dist/cli/main.js doctor
        if: ${{ !cancelled() }}
      - run: npm test
        if: ${{ !cancelled() }}

  # A binary is kept only if the suite passes on that very file, on the machine that built it.
  prebuild:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-15, macos-15-intel, ubuntu-24.04]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm run build
      - run: npm run make:prebuild
      - run: OBJC_RUNTIME_PREBUILD="$(echo "$PWD"/prebuilds/*)" npm test
      - uses: actions/upload-artifact@v4
        with:
          name: prebuild-${{ matrix.os }}
          path: prebuilds
          if-no-files-found: error

  tarball:
    needs: [checks, test, prebuild]
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/download-artifact@v4
        with:
          pattern: prebuild-*
          path: prebuilds
          merge-multiple: true
      - run: npm ci --ignore-scripts
      - run: npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: tarball
          path: objc-runtime-*.tgz
          if-no-files-found: error
