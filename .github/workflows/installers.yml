name: Installers

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm ci
      - name: Open the real Electron window (Linux)
        if: runner.os == 'Linux'
        run: xvfb-run --auto-servernum npm run test:electron
      - name: Open the real Electron window
        if: runner.os != 'Linux'
        run: npm run test:electron
      - run: npm run installers
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ runner.os }}
          path: release/Feedbench-*
          if-no-files-found: error
