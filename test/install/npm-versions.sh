#!/bin/bash
# Usage: npm-versions.sh [NPM_VERSION...]
# Installs Slipway in every documented way, with each version of npm and the Node.js on the PATH, and runs `doctor`,
# which opens a real terminal. It takes several minutes for each version, so CI does not run it.
set -euo pipefail
cd "$(dirname "$0")/../.."
[ $# -gt 0 ] || set -- 10 12

# As from a user's shell, without the settings that `npm run` passes to its children.
while read -r name; do unset "$name"; done < <(compgen -e | grep -i '^npm_' | grep -ivE '_(registry|nodedir|cafile)$')
# No way of installing may need a compiler.
export CC=false CXX=false

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
log=$work/log

# The files as they are now, committed or not.
mkdir "$work/repository"
git ls-files -z --cached --others --exclude-standard | tar -c --null -T - | tar -x -C "$work/repository"
git -C "$work/repository" init -q
git -C "$work/repository" add .
git -C "$work/repository" -c user.name=Test -c user.email=test@example.invalid commit -qm Snapshot
url=git+file://$work/repository

works() { "$1" doctor --network offline --data-dir "$work/data"; }

# Each of these starts in an empty folder.
checkout() {
  git clone "$work/repository" .
  npm pack --pack-destination "$work"
  npm run -s slipway -- doctor --network offline --data-dir "$work/data"
}

tarball_global() {
  npm install --global --prefix "$PWD" "$work"/slipway-*.tgz
  works bin/slipway
}

tarball_local() {
  echo '{}' >package.json
  npm install "$work"/slipway-*.tgz
  works node_modules/.bin/slipway
}

git_local() {
  echo '{}' >package.json
  npm install --allow-git=root "$url"
  works node_modules/.bin/slipway
}

git_global() {
  npm install --global --install-links --allow-git=root --prefix "$PWD" "$url"
  works bin/slipway
}

# It works, or it stops with a command that does.
git_global_without_links() {
  if ! output=$(npm install --global --allow-git=root --prefix "$PWD" "$url" 2>&1); then
    echo "$output"
    command=$(grep -om 1 'npm install --global --install-links .* --prefix .*' <<<"$output")
    eval "$command"
  fi
  works bin/slipway
}

# As on a system that node-pty does not come compiled for.
compiled_here() {
  npm install --global --ignore-scripts --prefix "$PWD" "$work"/slipway-*.tgz
  rm -r lib/node_modules/slipway/node_modules/node-pty/prebuilds
  if output=$(works bin/slipway 2>&1); then return 1; fi
  echo "$output"
  unset CC CXX
  eval "$(tail -n 1 <<<"$output")"
  works bin/slipway
}

failures=0
for version; do
  npm install --silent --prefix "$work/npm-$version" "npm@$version"
  for way in checkout tarball_global tarball_local git_local git_global git_global_without_links compiled_here; do
    mkdir "$work/place"
    SECONDS=0
    # In the background, because bash ignores `set -e` in a command whose result is tested.
    (PATH=$work/npm-$version/node_modules/.bin:$PATH && cd "$work/place" && "$way") >"$log" 2>&1 &
    if wait $!; then result=ok; else result=FAILED failures=$((failures + 1)) && tail -n 40 "$log"; fi
    echo "$result: $way, npm $version, Node.js $(node --version), $SECONDS s"
    rm -rf "$work/place"
  done
  rm -f "$work"/slipway-*.tgz
done
[ $failures = 0 ]
