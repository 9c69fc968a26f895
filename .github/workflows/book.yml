name: book

on: [push, pull_request, workflow_dispatch]

jobs:
  check:
    runs-on: ubuntu-latest
    outputs:
      new_record: ${{ steps.record.outputs.changed }}
    steps:
      - uses: actions/checkout@v7
        with: { fetch-depth: 0 } # the released notebooks come from the history
      - uses: actions/setup-python@v7
        id: newest
        with: { python-version: "3.x", check-latest: true, update-environment: false }
      - uses: actions/setup-python@v7
        with: { python-version: "3.11" }
      - run: .ci/run
      - id: record
        if: github.event_name == 'push' && github.ref == 'refs/heads/main'
        env:
          BEFORE: ${{ github.event.before }}
        # A first push has no commit before it, and so counts as a change.
        run: git diff --quiet "$BEFORE" HEAD -- book/published || echo changed=true >>"$GITHUB_OUTPUT"
      - run: .ci/before-publishing
        if: steps.record.outputs.changed || github.event_name == 'workflow_dispatch'
        env:
          NEWEST_PYTHON: ${{ steps.newest.outputs.python-path }}

  publish:
    # Not on a tag: Pages rejects one by default, and does not serve a commit that it has deployed before.
    if: github.event_name == 'workflow_dispatch' || needs.check.outputs.new_record
    needs: check
    runs-on: ubuntu-latest
    permissions: { contents: read, pages: write, id-token: write }
    environment: github-pages
    concurrency: pages
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with: { python-version: "3.11" }
      - run: make book PROFILE=release
      - uses: actions/upload-pages-artifact@v5
        with: { path: book/_build/html }
      - uses: actions/deploy-pages@v5
