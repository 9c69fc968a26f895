name: book

on: [push, pull_request]

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with: { fetch-depth: 0 } # the released notebooks come from the history
      - uses: actions/setup-python@v7
        with: { python-version: "3.11" }
      - run: .ci/run

  publish:
    if: github.ref_type == 'tag'
    needs: check
    runs-on: ubuntu-latest
    permissions: { contents: read, pages: write, id-token: write }
    environment: github-pages # its deployment rules must allow tags
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with: { python-version: "3.11" }
      - run: make book PROFILE=release
      - uses: actions/upload-pages-artifact@v5
        with: { path: book/_build/html }
      - uses: actions/deploy-pages@v5
