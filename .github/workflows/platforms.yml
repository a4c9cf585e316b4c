# The systems that `make test-ports` can only emulate or compile for.
name: platforms

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  native:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest, ubuntu-24.04-arm]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: rustup toolchain install stable --profile minimal --no-self-update && rustup default stable
      - if: runner.os == 'macOS'
        run: brew install glpk cbc
      - if: runner.os == 'Linux'
        run: tools/install-packages coinor-cbc glpk-utils
      - run: tests/install/check-native
