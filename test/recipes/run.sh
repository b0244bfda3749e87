#!/usr/bin/env bash
# Runs the recipes of docs/operations.md and docs/ci.md, as they are written there. Servers stay on loopback.
# Usage: run.sh [JDK]
# shellcheck source-path=SCRIPTDIR
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
source "$here/../../make/common.sh"
source "$here/../../make/packages.sh"
source "$here/../../make/jars.sh"
source "$here/../../make/maven.sh"
source "$here/../cases.sh"

JDK=$(realpath "${1:-$ROOT/build/jdk}")
LOGS=$ROOT/build/recipes
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
cd "$SCRATCH"

# recipe NAME: prints the block of code whose first line names a file of this stem.
recipe() {
  awk -v name="$1" '/^```/ { inside = 0; getline; inside = index($0, " " name "."); next } inside' \
    "$ROOT"/docs/{operations,ci}.md | grep .
}

# serve JAVA_ARGUMENT...: sets SERVICE, and ends it with the case.
serve() {
  "$JDK/bin/java" -XX:PartialDeadlockInterval=200 -cp classes "$@" &
  SERVICE=$!
  trap 'kill "$SERVICE"' EXIT
}

# eventually COMMAND...: tries for as long as the service lives, which is five minutes at most.
eventually() {
  until "$@"; do
    kill -0 "$SERVICE"
    sleep 0.2
  done
}

# Installing Debian's package would start a server.
promtool() {
  local folder=$CACHE/promtool
  if [[ ! -x $folder/usr/bin/promtool ]]; then
    apt-get download prometheus
    dpkg-deb --extract prometheus_*.deb unpacked
    install -D unpacked/usr/bin/promtool "$folder/usr/bin/promtool"
  fi
  "$folder/usr/bin/promtool" "$@"
}

scrape() { curl --silent --noproxy '*' --output metrics.txt "http://127.0.0.1:$1/metrics" && grep "$2" metrics.txt; }

# alerts EXPECTED: gives the rule what was scraped, after a first sample of zeros.
alerts() {
  {
    printf '%s\n' 'rule_files: [alerts.yml]' 'tests:' '- interval: 1m' '  input_series:'
    awk '/^jdk_deadlock.*ThreadCount/ { print "  - {series: " $1 ", values: 0 " $2 "}" }' metrics.txt
    echo "  alert_rule_test: [{eval_time: 1m, alertname: StuckThreads, exp_alerts: $1}]"
  } >test.yml
  promtool test rules test.yml
}

case_prometheus() {
  local port
  port=$("$JDK/bin/java" -cp classes Service)
  echo '{}' >jmx.yml
  recipe alerts >alerts.yml
  serve "-javaagent:lib/jmx_prometheus_javaagent.jar=127.0.0.1:$port:jmx.yml" Service future
  eventually scrape "$port" '^jdk_deadlock_Deadlocks_DeadThreadCount 1'
  alerts '[{}]'
  "$JDK/bin/jcmd" "$SERVICE" Thread.deadlocks -recover
  eventually scrape "$port" '^jdk_deadlock_Deadlocks_DeadThreadCount 0'
  alerts '[{}]'
  sed -i 's/FreedThreadCount 1.*/FreedThreadCount 0/' metrics.txt
  alerts '[]'
}

case_micrometer() {
  cat >Metrics.java <<END
import io.micrometer.core.instrument.Gauge;
import java.lang.management.ManagementFactory;
import jdk.deadlock.Deadlocks;
import jdk.deadlock.management.DeadlockMXBean;

class Metrics {
    public static void main(String[] args) {
        var registry = new io.micrometer.core.instrument.simple.SimpleMeterRegistry();
        $(recipe Metrics)
        System.out.print(registry.get("jvm.threads.stuck").gauge().value() + " then ");
        new Thread(Service::loseFuture).start();
        while (Deadlocks.check().isEmpty()) {
            System.gc();
        }
        System.out.println(registry.get("jvm.threads.stuck").gauge().value());
        System.exit(0);
    }
}
END
  "$JDK/bin/javac" -cp 'classes:lib/*' -d classes Metrics.java
  "$JDK/bin/java" -cp 'classes:lib/*' Metrics | grep -x '0.0 then 1.0'
}

is_live() {
  recipe pod | sed "s|/tmp/|$SCRATCH/|; s/^ *command: //; /^\[/!d" |
    python3 -c 'import json, subprocess, sys; sys.exit(subprocess.call(json.load(sys.stdin)))'
}

case_liveness() {
  local flags=(-XX:+RecoverPartialDeadlocks -XX:PartialDeadlockReportFile=deadlocks.jsonl)
  is_live
  (
    serve "${flags[@]}" Service future
    eventually grep -s '"outcome"' deadlocks.jsonl
  )
  is_live
  serve "${flags[@]}" Service monitors
  eventually grep 'cannot-leave' deadlocks.jsonl
  if is_live; then false; fi
}

# Maven is on the stock JDK. Only the toolchain brings the tests to one that knows the flag.
case_maven() {
  local status=0
  mkdir -p project/src/test/java && cd project
  recipe toolchains | sed "s|/usr/lib/jvm/standstill-17-amd64|$JDK|" >toolchains.xml
  sed "s|<!-- recipe -->|$(recipe pom)|" "$here/pom.xml" >pom.xml
  cp "$here"/{Service,LeakTest}.java src/test/java
  mkdir .mvn
  printf '%s\n' --batch-mode --no-transfer-progress --toolchains toolchains.xml \
    "-Dmaven.repo.local=$MAVEN_REPOSITORY" >.mvn/maven.config
  recipe check >check.sh
  JAVA_HOME=$(boot_jdk) PATH=$PATH:$JDK/bin bash -e check.sh || status=$?
  ((status == 1))
  grep -F '"uri": "Service.java"' target/deadlocks.sarif
}

install_packages curl python3
require_tools curl python3
require_maven
fetch_jars "$here/jars.txt" lib
"$JDK/bin/javac" -d classes "$here/Service.java"
cases=(micrometer liveness maven)
! is_debian_12 || cases+=(prometheus)
for name in "${cases[@]}"; do
  run_case "$name" "case_$name"
done
finish_cases recipes
