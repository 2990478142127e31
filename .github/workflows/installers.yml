name: Installers

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    # Each is built and tried on its own kind of processor, since npm installs native modules for that one alone.
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, windows-latest, windows-11-arm, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.os }}
    env:
      FEEDBENCH_PACKED: '1'
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm ci
      - run: npm run installers
      - name: Install socat, which makes the serial ports of the trial
        if: runner.os != 'Windows'
        run: ${{ runner.os == 'Linux' && 'sudo apt-get update && sudo apt-get install -y socat' || 'brew install socat' }}
      - name: Try the packed app (Linux)
        if: runner.os == 'Linux'
        run: xvfb-run --auto-servernum npm run test:electron
      - name: Try the packed app
        if: runner.os != 'Linux'
        run: npm run test:electron
      - name: Check the signature
        if: runner.os == 'macOS'
        run: codesign --verify --deep --strict release/mac*/Feedbench.app
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ matrix.os }}
          path: release/Feedbench-*
          if-no-files-found: error
