#!/usr/bin/env bash
# Runs the project's checks, and ends with a line 'N passed, N failed'. See docs/internals/testing.md.
#   TESTS=    stages, or tests under test/jtreg, which run on JDK; everything by default
#   JDK=build/jdk  FASTDEBUG_JDK=build/jdk-fastdebug  RESULTS=build/test
# shellcheck source-path=SCRIPTDIR
here=$(dirname "${BASH_SOURCE[0]}")
source "$here/common.sh"

STAGES=(lint scripts demo release junit dist recipes fastdebug)
JDK=$(realpath -m "${JDK:-$ROOT/build/jdk}")
FASTDEBUG_JDK=$(realpath -m "${FASTDEBUG_JDK:-$ROOT/build/jdk-fastdebug}")
RESULTS=$(realpath -m "${RESULTS:-$ROOT/build/test}")
export JDK

stage_lint() { "$here/lint.sh"; }

stage_scripts() { "$ROOT/test/make/run.sh"; }

stage_demo() { "$ROOT/test/demo/run.sh"; }

stage_release() { "$here/jtreg.sh" "$JDK" "$RESULTS/release" "${@:-.}"; }

stage_junit() { "$ROOT/test/junit/run.sh" "$JDK"; }

stage_dist() { "$ROOT/test/dist/run.sh" "$JDK"; }

stage_recipes() { "$ROOT/test/recipes/run.sh" "$JDK"; }

stage_fastdebug() {
  COMPILE_JDK=$JDK TIMEOUT_FACTOR=${TIMEOUT_FACTOR:-6} "$here/jtreg.sh" "$FASTDEBUG_JDK" "$RESULTS/fastdebug" \
    "-javaoptions:-XX:+UnlockDiagnosticVMOptions -XX:+VerifyDuringGC -XX:+VerifyAfterGC" :collector
}

# run_stage NAME [ARGUMENT...]: a stage that fails without counting a failure counts as one.
run_stage() {
  local log=$RESULTS/$1.log status=0 start=$SECONDS good=0 bad=0
  say "Testing: $*"
  "stage_$1" "${@:2}" 2>&1 | tee "$log" || status=$?
  if [[ $(tail -n 1 "$log") =~ ([0-9]+)\ passed,\ ([0-9]+)\ failed$ ]]; then
    good=${BASH_REMATCH[1]} bad=${BASH_REMATCH[2]}
  fi
  ((bad > 0 || (status == 0 && good > 0))) || bad=1
  summary+=("$(printf '%-10s %3d ok, %d not ok, %d s' "$1" "$good" "$bad" $((SECONDS - start)))")
  passed=$((passed + good)) failed=$((failed + bad))
}

stages=() tests=()
read -ra selection <<<"${TESTS:-${STAGES[*]}}"
for name in "${selection[@]}"; do
  test=${name#test/jtreg/}
  if [[ " ${STAGES[*]} " == *" $name "* ]]; then
    stages+=("$name")
  elif [[ $test == :* || -e $ROOT/test/jtreg/${test%%#*} ]]; then
    tests+=("$test")
  else
    die "'$name' is neither a stage (${STAGES[*]}) nor a test under test/jtreg"
  fi
done

mkdir -p "$RESULTS"
passed=0 failed=0 summary=()
for stage in "${stages[@]}"; do
  run_stage "$stage"
done
((${#tests[@]} == 0)) || run_stage release "${tests[@]}"
printf '%s\n' "" "${summary[@]}"
echo "$passed passed, $failed failed"
((failed == 0 && passed > 0))
