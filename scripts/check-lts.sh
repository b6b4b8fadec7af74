#!/usr/bin/env bash
# Runs the commands and the library of dist/ on the current LTS release of Node, which comes from conda-forge.
set -euo pipefail
cd "$(dirname "$0")/.."
if ! command -v micromamba >/dev/null; then
  echo 'Skipped: the current LTS release of Node (install micromamba)'
  exit 0
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

install_node() {
  rm -rf "$work/node"
  micromamba create --yes --quiet --prefix "$work/node" --override-channels --channel conda-forge "$1" >/dev/null
}
ask() { "$work/node/bin/node" --print "$1"; }

# Only Node itself knows whether it is LTS, so start from the newest and go down a major version at a time.
install_node nodejs
while [[ $(ask 'process.release.lts ?? ""') == '' ]]; do
  install_node "nodejs<$(ask 'process.versions.node.split(".")[0]')"
done
ask '`Node ${process.version} (${process.release.lts})`'

PATH="$work/node/bin:$PATH" PUPCAT_TEST_BUILD=dist node node_modules/vitest/vitest.mjs run \
  api/test/releases cli/test/{compile,diff,docs,fleet,snapshot,validate}.test
