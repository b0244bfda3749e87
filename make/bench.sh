#!/usr/bin/env bash
# Compares our JDK with the unpatched one, and prints a Markdown table. It needs a quiet machine and 12 GiB of memory.
#   JDK=build/jdk  STOCK_JDK=build/jdk-stock
#   BENCH=               groups to run. By default:
#                        startup marking dead pauses safepoint memory report hints server recording predict inspect
#                        The others: budget (ten minutes) monitors parking creation exceptions soft weak scaling crowds
#   ROUNDS=              fresh JVMs per variant; each group has its own default. An even number cancels drift.
#   SAMPLES=             iterations, starts, cycles or checks per round, where a round has several
#   LIVE_MB=1024  WAITERS=1000  ITERATION_MS=20  SERVER_WARMUP=12  SERVER_SECONDS=8  SERVER_RATE=2000
#   LARGE_MB=8192  HINT_SECONDS=45  BUDGET_SECONDS=600
#   RESULTS=build/bench  Each run gets a folder there, with results.md, samples.tsv and logs/; latest links to it.
# A missed target is a result. The exit status is 0 unless something could not be measured.
# shellcheck source-path=SCRIPTDIR
here=$(dirname "${BASH_SOURCE[0]}")
source "$here/common.sh"
source "$here/packages.sh"
source "$here/jars.sh"

JDK=$(realpath -m "${JDK:-$ROOT/build/jdk}")
STOCK_JDK=$(realpath -m "${STOCK_JDK:-$ROOT/build/jdk-stock}")
RESULTS=$(realpath -m "${RESULTS:-$ROOT/build/bench}")
BUILT=$ROOT/build/bench-programs
read -ra groups <<<"${BENCH:-}"

has_detector() { "$1/bin/java" -XX:-ReportPartialDeadlocks -version >/dev/null 2>&1; }

compile() {
  local sources=("$ROOT"/test/{jmh,bench}/*/*.java) fingerprint
  fingerprint=$(cat "$ROOT/test/jmh/jars.txt" "${sources[@]}" | sha256sum)
  [[ $fingerprint != "$(cat "$BUILT/fingerprint" 2>/dev/null)" ]] || return 0
  say "Compiling the benchmarks"
  rm -rf "$BUILT"/{classes,fingerprint}
  "$STOCK_JDK/bin/javac" -Xlint:all,-processing -Werror -cp "$BUILT/lib/*" -d "$BUILT/classes" "${sources[@]}" >&2
  echo "$fingerprint" >"$BUILT/fingerprint"
}

for variable in ROUNDS SAMPLES LIVE_MB WAITERS ITERATION_MS SERVER_WARMUP SERVER_SECONDS SERVER_RATE \
  LARGE_MB HINT_SECONDS BUDGET_SECONDS; do
  [[ ${!variable:-1} =~ ^[1-9][0-9]{0,5}$ ]] || die "$variable must be a number from 1 to 999999"
done
[[ -x $JDK/bin/java ]] || die "there is no JDK in $JDK; run 'make image' first"
[[ -x $STOCK_JDK/bin/javac ]] || die "there is no JDK in $STOCK_JDK; run 'make stock' first"
has_detector "$JDK" || die "$JDK does not start, or has no detector"
! has_detector "$STOCK_JDK" || die "$STOCK_JDK has the detector; STOCK_JDK must name an unpatched JDK"

fetch_jars "$ROOT/test/jmh/jars.txt" "$BUILT/lib"
compile
server_classes=
if [[ ${#groups[@]} == 0 || " ${groups[*]} " =~ \ (server|hints|recording)\  ]]; then
  server_classes=$("$ROOT/test/soak/build.sh")
fi

run=$RESULTS/$(date +%Y-%m-%d-%H%M%S)
say "The table and the raw data go to $run"
# The driver shares the CPUs with what it measures, so it compiles and collects as little as it can.
exec "$STOCK_JDK/bin/java" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp "$BUILT/classes:$BUILT/lib/*" \
  "-Dprograms.classpath=$BUILT/classes" "-Dsoak.classpath=$server_classes" \
  driver.Bench "$JDK" "$STOCK_JDK" "$run" "${groups[@]}"
