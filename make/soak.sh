#!/usr/bin/env bash
# Runs Jetty with HikariCP and H2, Netty and Maven side by side on our images, with a check every 100 ms,
# and with hints after 5 s, or after 30 s on the fastdebug VM. A second Jetty is hung all the time, and recovers.
#   VMS="release fastdebug recording"
#   RELEASE_SECONDS=1800    JDK=build/jdk
#   FASTDEBUG_SECONDS=600   FASTDEBUG_JDK=build/jdk-fastdebug   This one also verifies the heap and the findings.
#   RECORDING_SECONDS=120   JDK again, with a trace of each JVM, from which nothing unknown may be predicted.
#   RESULTS=build/soak
# shellcheck source-path=SCRIPTDIR
here=$(dirname "${BASH_SOURCE[0]}")
source "$here/common.sh"
source "$here/packages.sh"
source "$here/../test/soak/workloads.sh"
source "$here/../test/soak/verdicts.sh"

RESULTS=$(realpath -m "${RESULTS:-$ROOT/build/soak}")
read -ra vms <<<"${VMS:-release fastdebug recording}"
groups=()

choose_vm() {
  FLAGS=(-XX:+UseG1GC -XX:+ReportPartialDeadlocks -XX:PartialDeadlockInterval=100 -XX:NativeMemoryTracking=summary)
  FLAGS+=(-XX:LongWaitThreshold=5000)
  WORKLOADS=(server recovery netty maven)
  ASPECTS=(result crashes checks reports memory)
  case $1 in
    release)
      VM=${JDK:-$ROOT/build/jdk} DURATION=${RELEASE_SECONDS:-1800} RATE=100 PLANT_SECONDS=20 SECONDS_PER_CHECK=1
      ;;
    fastdebug)
      VM=${FASTDEBUG_JDK:-$ROOT/build/jdk-fastdebug} DURATION=${FASTDEBUG_SECONDS:-600}
      RATE=10 PLANT_SECONDS=120 SECONDS_PER_CHECK=20
      FLAGS+=(-XX:LongWaitThreshold=30000)
      FLAGS+=(-XX:+UnlockDiagnosticVMOptions -XX:+VerifyDuringGC -XX:+VerifyAfterGC -XX:+VerifyPartialDeadlocks)
      ;;
    recording)
      VM=${JDK:-$ROOT/build/jdk} DURATION=${RECORDING_SECONDS:-120} RATE=500 PLANT_SECONDS=20 SECONDS_PER_CHECK=1
      WORKLOADS=(server netty maven)
      ASPECTS=(result crashes checks reports predictions)
      ;;
    *) die "VMS takes 'release', 'fastdebug' and 'recording', not '$1'" ;;
  esac
  if [[ ! $DURATION =~ ^[1-9][0-9]*$ ]] || ((DURATION < 20)); then
    die "the $1 soak needs a whole number of seconds, at least 20"
  fi
  [[ -x $VM/bin/java ]] || die "there is no $VM; run 'make image fastdebug' first"
  VM=$(realpath "$VM") OUT=$RESULTS/$1
}

stop_workloads() {
  local group
  for group in "${groups[@]}"; do
    kill -KILL -- "-$group" 2>/dev/null || true
  done
  groups=()
}

# Ends what a finished workload left behind, and forgets its id before another process can get it.
reap_workloads() {
  local group running=()
  for group in "${groups[@]}"; do
    if is_running "$group"; then running+=("$group"); else kill -KILL -- "-$group" 2>/dev/null || true; fi
  done
  groups=("${running[@]}")
}

# A workload that hangs is ended, and so has not succeeded.
run_workloads() {
  local name deadline=$((SECONDS + DURATION + GRACE_SECONDS))
  rm -rf "$OUT"
  set -m
  for name in "${WORKLOADS[@]}"; do
    mkdir -p "$OUT/$name"
    (
      set +m
      "run_$name"
      touch "$OUT/$name/succeeded"
    ) </dev/null >"$OUT/$name/result.txt" 2>&1 &
    groups+=($!)
  done
  set +m
  while ((${#groups[@]} > 0 && SECONDS < deadline)); do
    sleep 1
    reap_workloads
  done
  ((${#groups[@]} == 0)) || say "Ending what still runs $GRACE_SECONDS seconds after its time"
  stop_workloads
}

# judge VM WORKLOAD ASPECT
judge() {
  local found outcome=ok
  if found=$("judge_$3" "$OUT/$2" 2>&1); then ((++passed)); else outcome=FAILED failed=$((failed + 1)); fi
  printf '%-6s %s %s, %s: %s\n' "$outcome" "$1" "$2" "$3" "$found"
}

for vm in "${vms[@]}"; do
  choose_vm "$vm"
done
[[ $RESULTS != *[[:space:]]* ]] || die "Maven cannot pass on a path with spaces; name another folder with RESULTS="
install_packages maven openjdk-17-jdk-headless
require_tools mvn
PLAIN_JDK=$(boot_jdk)
CLASS_PATH=$("$ROOT/test/soak/build.sh")
say "Building the Maven project once, to fetch its plugins"
fetched=$(mktemp -d)
JAVA_HOME=$PLAIN_JDK maven_build "$fetched"
rm -rf "$fetched"

trap stop_workloads EXIT
passed=0 failed=0
for vm in "${vms[@]}"; do
  choose_vm "$vm"
  say "Soaking the $vm VM for $DURATION seconds, then planting three hangs; the logs are in $OUT"
  TIMEFORMAT="$vm: %0R s, at %P%% of one core"
  time run_workloads
  for workload in "${WORKLOADS[@]}"; do
    for aspect in "${ASPECTS[@]}"; do
      # No JVM of Maven's lives long enough to show a trend.
      [[ $workload/$aspect == maven/memory ]] || judge "$vm" "$workload" "$aspect"
    done
  done
done
echo "$passed passed, $failed failed"
((failed == 0))
