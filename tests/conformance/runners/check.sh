#!/usr/bin/env bash
# Compares a runner's output with the recorded answers: check.sh pointcuts|scenario RUNNER FOLDER
set -euo pipefail
runner=$2 folder=$3

if [[ $1 == scenario ]]; then
    "$runner" "$folder" | diff -u "$folder/expected.txt" -
else
    cut -f1 "$folder/cases.tsv" | "$runner" | paste <(cut -f1 "$folder/cases.tsv") - | diff -u "$folder/cases.tsv" -
    "$runner" <"$folder/malformed.txt" | paste "$folder/malformed.txt" - | diff -u <(sed 's/$/\t!/' "$folder/malformed.txt") -
fi
