# The quick tests on each system, and the image's health check. .ci/run is the whole suite.
# This workflow has been checked with actionlint, but it has not yet run on GitHub.
name: Tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  quick:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
          cache: pip
      - run: python -m pip install --editable ".[test]"
      - run: python -m pytest -n 2 --dist loadfile

  image:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - run: docker build --tag codscope .
      - run: docker run --detach --name codscope --health-interval 2s codscope
      - name: Wait for the health check
        run: |
          for _ in $(seq 60); do
            [ "$(docker inspect --format '{{.State.Health.Status}}' codscope)" = healthy ] && exit 0
            sleep 2
          done
          docker logs codscope
          exit 1
