#!/usr/bin/env bash
# Runs examples/Shop.java, which hangs in three ways, with the detector on.
# shellcheck source-path=SCRIPTDIR
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

JDK=$(realpath -m "${JDK:-$ROOT/build/jdk}")
[[ -x $JDK/bin/java ]] || die "there is no $JDK; run 'make image' first"
cd "$ROOT"
"$JDK/bin/javac" -d build/examples examples/Shop.java
options=(-XX:+UseG1GC -XX:+ReportPartialDeadlocks -XX:PartialDeadlockInterval=500 -cp build/examples Shop)
say "java ${options[*]}"
"$JDK/bin/java" "${options[@]}"
