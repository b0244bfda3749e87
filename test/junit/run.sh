#!/usr/bin/env bash
# Builds and installs the JUnit extension, runs the sample project with Surefire, and checks each test's result.
# Usage: run.sh [JDK [CASE...]]
# shellcheck source-path=SCRIPTDIR
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
source "$here/../../make/common.sh"
source "$here/../../make/packages.sh"
source "$here/../../make/maven.sh"
source "$here/../cases.sh"

JDK=$(realpath "${1:-$ROOT/build/jdk}")
STOCK=$(boot_jdk)
LOGS=$ROOT/build/junit-sample/logs
AUTO=-Djunit.jupiter.extensions.autodetection.enabled=true
EITHER_MODE=BlameTest,InnocentTest,LeakTest,LifecycleTest
SEQUENTIAL=$EITHER_MODE,DefaultHangTest,HangTest,PlainTest,SameThreadTest,WatcherTest

# The commands of docs/packages.md.
install_extension() {
  local files=$ROOT/build/junit-sample/extension name=standstill-junit-$STANDSTILL_VERSION
  build_extension "$files"
  cd "$files"
  maven org.apache.maven.plugins:maven-install-plugin:3.1.3:install-file "-Dfile=$name.jar" "-DpomFile=$name.pom"
}

# run_sample JDK TESTS OPTION...: sets OUTPUT. The timeout only ends a run that has gone wrong, and the long
# settling time is for a busy machine.
run_sample() {
  local jdk=$1 tests=$2 reports=$LOGS/$CASE
  shift 2
  OUTPUT=$reports/maven.txt
  rm -rf "$reports"
  mkdir -p "$reports"
  maven --file "$here/pom.xml" test "-Dstandstill.version=$STANDSTILL_VERSION" "-Djvm=$jdk/bin/java" "-Dtest=$tests" \
    "-Dreports=$reports" -Dsurefire.timeout=300 -Dstandstill.junit.settle.millis=3000 "$@" 2>&1 | tee "$OUTPUT" || true
}

# surefire EXPECTED[,EXPECTED...] JDK TESTS OPTION...
surefire() {
  local names
  IFS=, read -ra names <<<"$1"
  run_sample "${@:2}"
  cd "$here/expected"
  "$STOCK/bin/java" -XX:TieredStopAtLevel=1 "$here/Compare.java" "$LOGS/$CASE" "${names[@]/%/.txt}"
}

case_sequential() { surefire either-mode,sequential "$JDK" "$SEQUENTIAL"; }

case_oldest_junit() { surefire either-mode,sequential "$JDK" "$SEQUENTIAL" -Djunit.version=5.10.2; }

# With the collector's own checks in between.
case_newest_junit() {
  surefire either-mode,sequential "$JDK" "$SEQUENTIAL" -Djunit.version=6.1.3 \
    "-Dvm.options=-XX:+ReportPartialDeadlocks -XX:PartialDeadlockInterval=500"
}

case_separate_thread() {
  surefire either-mode,separate-thread "$JDK" "$EITHER_MODE" -Dstandstill.junit.mode=separate_thread
}

# The quick start. Spring 7 needs JUnit 6.
case_auto_detection() {
  surefire auto-detection "$JDK" MockitoTest,PlainTest,SpringTest,UnchangedTest "$AUTO" -Djunit.version=6.1.3
}

case_parallel() {
  local config=-Djunit.jupiter.execution.parallel
  surefire parallel "$JDK" DefaultParallelTest,ParallelTest "$AUTO" -DreuseForks=false "$config.enabled=true" \
    "$config.config.strategy=fixed" "$config.config.fixed.parallelism=6"
}

case_end_of_run() {
  surefire end-of-run "$JDK" RunEndTest
  grep -q 'BUILD FAILURE' "$OUTPUT"
}

case_ended_run() {
  run_sample "$JDK" 'EndedRunTest$*' -DreuseForks=false
  grep -q 'The test hangs: "main" waits to enter .* held by "other-order"' "$OUTPUT"
  grep -q 'Nothing can end this wait of .*MonitorCycle.blocksStandardErrorAndAHook' "$OUTPUT"
  grep -q 'The test hangs: "main" waits to enter .* held by "second-order"' "$OUTPUT"
  grep -q 'Nothing can end this wait of .*Hooked.hasAHook' "$OUTPUT"
  grep -q 'The hook ran' "$OUTPUT"
  grep -q 'Interrupts have not ended .*Swallower.waitsAgain' "$OUTPUT"
  grep -q 'Interrupts have not ended .*Unprovable.waitsForAStaticNext' "$OUTPUT"
  grep -q 'Nothing can end this wait of .*Trap.forbidsExit' "$OUTPUT"
  [[ $(grep -A2 'Process Exit Code: 3$' "$OUTPUT" | grep -o 'EndedRunTest.*' | sort -u | wc -l) == 5 ]]
  grep -q 'BUILD FAILURE' "$OUTPUT"
}

case_stock() { surefire stock "$STOCK" PlainTest "$AUTO"; }

case_stock_warning() {
  surefire unchecked "$STOCK" PlainTest "$AUTO" -Dstandstill.junit.unsupported=warn
  [[ $(grep -c 'WARNING: Cannot check for stuck threads: .* is not a Standstill JDK' "$OUTPUT") == 1 ]]
}

case_bad_setting() { surefire bad-setting "$JDK" PlainTest "$AUTO" -Dstandstill.junit.mode=fast; }

# The recipe of docs/prediction.md, as it is written there.
case_confirm() {
  local recipe status=0
  # shellcheck disable=SC2016  # The backticks are Markdown.
  recipe=$(sed -n '/^## In a build/,/^## Supp/ { /^```sh$/,/^```$/ { /^```/!p } }' "$ROOT/docs/prediction.md")
  cd "$here"
  PATH=$JDK/bin:$PATH MAVEN_OPTS="-XX:TieredStopAtLevel=1 -Dmaven.repo.local=$MAVEN_REPOSITORY -Dtest=TransferTest" \
    bash -c "$recipe" >"$LOGS/confirmed.txt" || status=$?
  cat "$LOGS/confirmed.txt"
  ((status == 1))
  grep -q '^"payer" waits to enter the monitor of an int\[\], held by "main"' "$LOGS/confirmed.txt"
}

cases=("${@:2}")
((${#cases[@]})) ||
  cases=(sequential oldest_junit newest_junit separate_thread auto_detection parallel end_of_run ended_run
    stock stock_warning bad_setting confirm)
require_maven
run_case install install_extension
if ((FAILED == 0)); then
  for CASE in "${cases[@]}"; do
    run_case "$CASE" "case_$CASE"
  done
fi
finish_cases junit
