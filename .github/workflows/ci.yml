name: CI

on:
  pull_request:
  merge_group:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      # The oldest Node that the command line supports. npm installs Node 24 for the Action's tests.
      - uses: actions/setup-node@v6
        with:
          node-version: 20
          cache: npm
      # Only for the comparisons with Python's own tools.
      - uses: actions/setup-python@v6
        with:
          python-version: '3.11'
      - run: bash .ci/run
