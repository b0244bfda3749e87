# shellcheck shell=bash
# Runs and counts the cases of a test script. Their logs go to $LOGS.

PASSED=0
FAILED=0

# run_case NAME COMMAND...: the command runs in a subshell, and its first error fails the case.
run_case() {
  local name=$1 status
  shift
  mkdir -p "$LOGS"
  set +e
  (
    set -eE
    trap 'echo "failed: $BASH_COMMAND"' ERR
    "$@"
  ) >"$LOGS/$name.log" 2>&1
  status=$?
  set -e
  if ((status == 0)); then
    echo "ok      $name"
    PASSED=$((PASSED + 1))
  else
    echo "FAILED  $name; the end of $LOGS/$name.log:"
    tail -n 40 "$LOGS/$name.log" | sed 's/^/    /'
    FAILED=$((FAILED + 1))
  fi
}

# finish_cases LABEL
finish_cases() {
  echo "$1: $PASSED passed, $FAILED failed"
  ((FAILED == 0 && PASSED > 0))
}
