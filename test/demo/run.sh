#!/usr/bin/env bash
# Checks that the demo ends by itself, having reported its three hangs and not its healthy thread.
# shellcheck source-path=SCRIPTDIR
here=$(dirname "${BASH_SOURCE[0]}")
source "$here/../../make/common.sh"
source "$here/../cases.sh"

LOGS=$ROOT/build/test-demo

reports_the_three_hangs() {
  "$ROOT/make/demo.sh" 2>&1 | tee "$LOGS/output"
  [[ $(grep -oE '^"[a-z]+"' "$LOGS/output" | sort -u | xargs) == 'checkout invoices prices' ]]
}

run_case demo reports_the_three_hangs
finish_cases demo
