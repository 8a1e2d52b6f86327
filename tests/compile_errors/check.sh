#!/usr/bin/env bash
# check.sh FILE CASE WORDS COMPILER FLAG...
# With CASE defined, FILE must fail to compile, and WORDS must be in or before the first error's own line.
# Without a CASE it must compile.
set -euo pipefail
file=$1 case=$2 words=$3
shift 3

if [[ -z $case ]]; then
    exec "$@" -fsyntax-only "$file"
fi
if output=$("$@" -fsyntax-only "-D$case" "$file" 2>&1); then
    echo "$case compiles, and must not"
    exit 1
fi
first_error=$(awk '{ print } /error:/ { exit }' <<<"$output")
if ! grep -qF -- "$words" <<<"$first_error"; then
    # Clang names the templates that it was instantiating after the error, not before it.
    awk '/error:/ && seen++ { exit } { print }' <<<"$output" | grep -F -- "$words" >/dev/null && exit 0
    printf '%s\n\nThe first error does not say: %s\n' "$output" "$words"
    exit 1
fi
