#!/usr/bin/env bash
# Packs a JDK, and uses the packages outside the checkout. It installs nothing on the system.
# Usage: run.sh [JDK]
# shellcheck source-path=SCRIPTDIR
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
source "$here/../../make/common.sh"
source "$here/../cases.sh"

JDK=$(realpath "${1:-$ROOT/build/jdk}")
LOGS=$ROOT/build/dist-test
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
DIST=$SCRATCH/dist
OPT="$SCRATCH/with space"
DETECT=(-XX:+UseG1GC -XX:+ReportPartialDeadlocks -XX:PartialDeadlockInterval=500)
cp "$ROOT/examples/Shop.java" "$here/LostFuture.java" "$SCRATCH"
cd "$SCRATCH"

# runs_demo HOME: -Xshare:on fails if packing has spoilt the CDS archive.
runs_demo() {
  local thread
  "$1/bin/java" -Xshare:on "${DETECT[@]}" Shop.java 2>&1 | tee demo.txt
  for thread in checkout prices invoices; do
    grep -q "^\"$thread\" " demo.txt
  done
}

# Fails on a line of a verbose tar listing that is not root's, that others cannot read, or that they can write.
has_safe_modes() { awk '$2 !~ /^(root\/root|0\/0)$/ || $1 !~ /^(l|.r..r-.r-)/ { print; bad = 1 } END { exit bad }'; }

case_pack() {
  (umask 077 && "$ROOT/make/dist.sh" --fast "$JDK" "$DIST")
  cd "$DIST"
  sha256sum -c SHA256SUMS
  [[ $(sed -n 's/.*\.//p' SHA256SUMS | sort | xargs) == "deb gz jar jar jar pom" ]]
}

case_tarball() {
  mkdir "$OPT"
  tar -xvvzf "$DIST"/*.tar.gz -C "$OPT" | has_safe_modes
  [[ $(ls -A "$OPT") == "$(basename "$DIST"/*.tar.gz .tar.gz)" ]]
  [[ -z $(find "$OPT" -xtype l -o -lname '/*') ]]
  runs_demo "$OPT"/*
  grep -q 'docs/README.md' "$OPT"/*/README.md
  cmp "$OPT"/*/jars/standstill-junit-*.jar "$DIST"/standstill-junit-*.jar
  ln -s "$OPT"/*/bin/jdeadlock link
  ./link --version | grep "^jdeadlock $STANDSTILL_VERSION "
}

case_jlink() {
  local status=0 home=("$OPT"/*)
  "${home[0]}/bin/jlink" --add-modules java.base --output runtime
  "${home[0]}/bin/javac" LostFuture.java
  [[ $(runtime/bin/java --list-modules) =~ ^java\.base@[0-9.]+$ ]]
  runtime/bin/java "${DETECT[@]}" -XX:+ExitOnPartialDeadlock LostFuture 2>report.txt || status=$?
  cat report.txt
  ((status == 3))
  grep -q '^"forgotten" waits for a CompletableFuture' report.txt
}

# dpkg itself installs and removes the package, under a root of its own.
case_deb() {
  local home dpkg=(dpkg "--root=$SCRATCH/root" "--log=$SCRATCH/dpkg.log" --force-not-root --force-bad-path)
  home=root/usr/lib/jvm/standstill-17-$(dpkg --print-architecture)
  mkdir -p root/var/lib/dpkg/{info,updates}
  touch root/var/lib/dpkg/status
  "${dpkg[@]}" --force-depends --install "$DIST"/*.deb
  [[ $(echo root/usr/* root/usr/lib/*/*) == "root/usr/lib root/usr/share $home" ]]
  grep -q 'Classpath exception' root/usr/share/doc/standstill-17-jdk/copyright
  runs_demo "$home"
  "${dpkg[@]}" --remove standstill-17-jdk
  [[ $(ls root) == var ]]
}

case_deb_control() {
  local depends library
  dpkg-deb --contents "$DIST"/*.deb | has_safe_modes
  [[ $(dpkg-deb --ctrl-tarfile "$DIST"/*.deb | tar -t | sort | xargs) == "./ ./control ./md5sums" ]]
  [[ -z $(dpkg-deb --field "$DIST"/*.deb Provides Conflicts Replaces) ]]
  depends=$(dpkg-deb --field "$DIST"/*.deb Depends)
  echo "$depends"
  for library in libc6 zlib1g libfreetype6; do
    [[ ", $depends" == *", $library (>= "* ]]
  done
  [[ $depends != *jdk* && $depends != *jre* && $depends != *libx11* ]]
  dpkg-deb --field "$DIST"/*.deb Recommends | grep libx11-6
}

# No container is started. The file must name the tarball, and install each library that a slim Debian lacks.
case_dockerfile() {
  local library
  grep -x "ADD $(basename "$DIST"/*.tar.gz) /opt/" "$DIST/Dockerfile"
  grep -x "ENV JAVA_HOME=/opt/$(basename "$OPT"/*)" "$DIST/Dockerfile"
  for library in $(dpkg-deb --field "$DIST"/*.deb Depends | sed -E 's/\([^)]*\)|,//g'); do
    [[ $library =~ ^(libc6|libgcc-s1|libstdc\+\+6|zlib1g)$ ]] || grep -w -- "$library" "$DIST/Dockerfile"
  done
}

# One build, compiled by either JDK, runs on both.
case_api_jar() {
  local compiler api=$DIST/standstill-api-$STANDSTILL_VERSION.jar
  for compiler in "$(boot_jdk)" "$JDK"; do
    "$compiler/bin/javac" --release 17 -Werror -cp "$api" -d portable "$here/Portable.java"
    "$(boot_jdk)/bin/java" -cp "$api:portable" Portable | grep '^unavailable: .* is not a Standstill JDK'
    "$JDK/bin/java" -cp "$api:portable" Portable | grep -x 'unreachable, then freed'
  done
}

case_jar() {
  "$JDK/bin/jar" --list --file "$DIST/standstill-junit-$STANDSTILL_VERSION.jar" | tee jar.txt
  grep -qx standstill/junit/DeadlockExtension.class jar.txt
  grep -qx META-INF/LICENSE jar.txt
}

# The jar has its own copy of what Standstill's java.base has too, and must run on either.
case_jdeadlock_jar() {
  local home pid tool=$DIST/jdeadlock-$STANDSTILL_VERSION.jar
  "$(boot_jdk)/bin/javac" -d stock LostFuture.java
  "$(boot_jdk)/bin/java" -cp stock LostFuture &
  pid=$!
  # shellcheck disable=SC2064  # The variable is local.
  trap "kill $pid" EXIT
  until "$(boot_jdk)/bin/jstack" "$pid" | grep 'CompletableFuture.waitingGet'; do kill -0 "$pid"; done
  for home in "$(boot_jdk)" "$JDK"; do
    "$home/bin/java" -jar "$tool" --version | grep "^jdeadlock $STANDSTILL_VERSION "
    "$home/bin/java" -jar "$tool" inspect --format json "$pid" >found.jsonl
    "$home/bin/java" -jar "$tool" report --format html found.jsonl | grep 'forgotten.* waits for a CompletableFuture'
    "$home/bin/java" -jar "$tool" predict "$ROOT/test/jtreg/predict/tool/bank.trace" >risks.txt || (($? == 1))
    grep -i 'deadlock' risks.txt
  done
}

case_refuses_stock_jdk() {
  local status=0
  "$ROOT/make/dist.sh" "$(boot_jdk)" refused 2>refusal.txt || status=$?
  ((status == 1))
  grep "is not Standstill $STANDSTILL_VERSION" refusal.txt
  [[ ! -e refused ]]
}

cases=(pack tarball jlink jar api_jar jdeadlock_jar refuses_stock_jdk)
! command -v dpkg >/dev/null || cases+=(deb deb_control dockerfile)
for name in "${cases[@]}"; do
  run_case "$name" "case_$name"
done
finish_cases dist
