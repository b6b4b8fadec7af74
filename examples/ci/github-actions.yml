# `pupcat init --ci github` writes this to .github/workflows/pupcat.yml. The repository's package.json must have pupcat.
name: Catalog diff
on:
  pull_request:
  # A run on the default branch fills the cache that pull requests start from.
  push:
    branches: [main, master, production]
permissions:
  contents: read
concurrency:
  group: catalog-diff-${{ github.ref }}
  cancel-in-progress: true

jobs:
  diff:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
        with:
          # HEAD is the pull request merged into its base, and HEAD^1 is that base.
          fetch-depth: 2
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: lts/*
          cache: npm
      - run: npm ci
      # With this cache, only new modules are downloaded, and only the nodes that the change reaches are compiled.
      - uses: actions/cache@v4
        with:
          path: ~/.cache/pupcat
          key: pupcat-${{ matrix.shard }}-${{ github.sha }}
          restore-keys: pupcat-${{ matrix.shard }}-
      - name: Compare this shard's nodes
        env:
          SHARD: ${{ matrix.shard }}
          SHARDS: ${{ strategy.job-total }}
        # A shard has done its job once it has a report. The verdict is the merge's.
        run: |
          node_modules/.bin/pupcat diff --from 'HEAD^1' --install --check --fail-on new \
            --now "$(git log -1 --format=%cI)" \
            --shard "$SHARD/$SHARDS" --report "reports/$SHARD.json" > /dev/null || test -f "reports/$SHARD.json"
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: reports/
          overwrite: true

  merge:
    needs: diff
    # Also after a shard has failed, to name the one that is missing.
    if: ${{ !cancelled() && github.event_name == 'pull_request' }}
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: write
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: lts/*
          cache: npm
      - run: npm ci
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: reports
          merge-multiple: true
      - name: Merge the shards
        # It fails only for a node that the change breaks, or for a shard that is missing.
        run: |
          node_modules/.bin/pupcat merge --format html reports/*.json > diff.html || true
          node_modules/.bin/pupcat merge --format markdown reports/*.json > diff.md
      - name: Show the report
        if: ${{ !cancelled() }}
        run: cat diff.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: catalog-diff
          path: diff.html
          overwrite: true
      - name: Comment
        # The token of a pull request from a fork cannot write.
        if: ${{ !cancelled() && github.event.pull_request.head.repo.full_name == github.repository }}
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.pull_request.number }}
          # All workflows comment as one user, so this tells our comment from theirs.
          MARKER: <!-- pupcat catalog diff -->
        run: |
          test -s diff.md || exit 0
          { echo "$MARKER"; cat diff.md; } > comment.md
          issues="repos/$GITHUB_REPOSITORY/issues"
          ours=$(gh api --paginate "$issues/$NUMBER/comments" \
            --jq '.[] | select(.user.login == "github-actions[bot]" and (.body | startswith(env.MARKER))) | .id')
          if [ -n "$ours" ]; then
            gh api --silent --method PATCH "$issues/comments/$(echo "$ours" | tail -n 1)" --field body=@comment.md
          else
            gh api --silent --method POST "$issues/$NUMBER/comments" --field body=@comment.md
          fi
