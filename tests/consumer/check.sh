#!/usr/bin/env bash
# Builds and runs the front door from outside the checkout: check.sh BUILD_FOLDER COMPILER
set -euo pipefail
build=$1
export CXX=$2
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cmake --install "$build" --prefix "$work/installed" >/dev/null
mv "$work/installed" "$work/moved"
cp -r "$here" "$work/consumer"
cd "$work/consumer"
cmake -S . -B build -G Ninja -DCMAKE_PREFIX_PATH="$work/moved"
cmake --build build
diff <(build/front_door) <(printf 'find\nAda! people 1\n')
