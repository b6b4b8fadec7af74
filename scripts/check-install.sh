#!/usr/bin/env bash
# Installs pupcat as a user would, from a tarball and from git, and tries each entry point.
# Both are made from the last commit. Only node, npm, git and a shell are on the path.
set -euo pipefail
repo=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir "$work/bin"
for tool in node npm npx git sh bash env basename dirname sed uname; do ln -s "$(command -v "$tool")" "$work/bin/"; done
bare() { PATH="$work/bin" PUPCAT_CACHE_DIR="$work/cache" "$@"; }
version() { node -p "require('$repo/package.json').devDependencies['$1']"; }

try() {
  local name=$1 source=$2
  mkdir "$work/$name" && cd "$work/$name"
  cp -R "$repo/fixtures/control-repo/." "$repo/fixtures/consumer/." .
  bare npm install --no-audit --no-fund --loglevel=error "$source"
  echo "$name: installs $(du -sk node_modules | cut -f1) kB, in $(ls node_modules | wc -l) package"

  bare npx pupcat compile --node www1 | grep -c '"type":"Nginx::Site"' >/dev/null
  bare npx pupcat compile --all --jobs 2 --ruby cruby --out catalogs
  bare npm install --no-audit --no-fund --loglevel=error --save-dev \
    "vitest@$(version vitest)" "typescript@$(version typescript)" "@types/node@$(version @types/node)"
  bare npx tsc
  bare npx vitest run
}

cd "$work"
bare npm pack --loglevel=error "git+file://$repo"
tarball=$(echo "$work"/pupcat-*.tgz)
echo "tarball: $(du -k "$tarball" | cut -f1) kB"
try tarball "$tarball"
try git "git+file://$repo"
