#!/usr/bin/env bash
# Installs pupcat as a user would, from a tarball and from git, and tries each entry point. With --hook, which takes one
# more build, it also has pre-commit install and run the hook.
# All are made from the last commit. Only node, npm, git and a shell are on the path.
set -euo pipefail
repo=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir "$work/bin"
for tool in node npm npx git sh bash env basename dirname sed uname; do ln -s "$(command -v "$tool")" "$work/bin/"; done
bare() { PATH="$work/bin" PUPCAT_CACHE_DIR="$work/cache" "$@"; }
version() { node -p "require('$repo/package.json').devDependencies['$1']"; }
fail() { echo "$1" >&2 && exit 1; }

try() {
  local name=$1 source=$2
  mkdir "$work/$name" && cd "$work/$name"
  cp -R "$repo/fixtures/control-repo/." "$repo/fixtures/consumer/." .
  bare npm install --no-audit --no-fund --loglevel=error "$source"
  echo "$name: installs $(du -sk node_modules | cut -f1) kB, in $(ls node_modules | wc -l) package"

  bare npx pupcat compile --node www1 | grep -c '"type":"Nginx::Site"' >/dev/null
  bare npx pupcat compile --all --jobs 2 --ruby cruby --out catalogs
  bare npm install --no-audit --no-fund --loglevel=error --save-dev "typescript@$(version typescript)" "${@:3}"
  bare npx tsc
}

cd "$work"
bare npm pack --loglevel=error "git+file://$repo"
tarball=$(echo "$work"/pupcat-*.tgz)
echo "tarball: $(du -k "$tarball" | cut -f1) kB"
if tar -xzOf "$tarball" package/package.json | grep -E '"(prepare|preinstall|install|postinstall)":'; then
  fail 'The tarball has a script that npm warns of.'
fi

try git "git+file://$repo" "vitest@$(version vitest)" "@types/node@$(version @types/node)"
bare npx vitest run
try tarball "$tarball" vitest@5 @types/node@24

if ! command -v micromamba >/dev/null; then
  echo 'Skipped: running vitest 5, which needs a newer Node, and the pre-commit hook (install micromamba)'
  exit 0
fi
micromamba create --yes --quiet --prefix "$work/tools" --override-channels --channel conda-forge \
  nodejs=24 pre-commit >/dev/null
bare "$work/tools/bin/node" node_modules/vitest/vitest.mjs run

[[ ${1-} == --hook ]] || exit 0
mkdir "$work/hook" && cd "$work/hook"
cp -R "$repo/fixtures/control-repo/." .
cat >.pre-commit-config.yaml <<YAML
repos:
  - repo: $repo
    rev: $(git -C "$repo" rev-parse HEAD)
    hooks: [{ id: pupcat-validate, language_version: system }]
YAML
git init --quiet && git add .
hook() { PRE_COMMIT_HOME="$work/pre-commit" bare "$work/tools/bin/pre-commit" run "$@"; }
hook --all-files
echo 'class {' >manifests/broken.pp
if report=$(hook --files manifests/broken.pp) || [[ $report != *manifests/broken.pp:* ]]; then
  fail "The hook did not report a syntax error: $report"
fi
