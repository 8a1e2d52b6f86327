#!/usr/bin/env bash
# Compiles each public header alone: check.sh INCLUDE_FOLDER COMPILER FLAG...
set -euo pipefail
cd "$1"
find weft -name '*.hpp' -not -path '*/detail/*' | while read -r header; do
    echo "#include <$header>" | "${@:2}" -std=c++20 -I. -Wall -Wextra -Wpedantic -Wconversion -Werror -fsyntax-only -xc++ -
done
