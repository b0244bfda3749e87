#!/usr/bin/env bash
# Runs tests of test/jtreg on one image, and ends with a line 'N passed, N failed'.
# Usage: jtreg.sh JDK RESULTS [JTREG_OPTION...] TEST...
# A TEST is a file or folder under test/jtreg, FILE#ID, or a :GROUP of TEST.groups.
# shellcheck source-path=SCRIPTDIR
here=$(dirname "${BASH_SOURCE[0]}")
source "$here/common.sh"
source "$here/packages.sh"
source "$here/jars.sh"

(($# >= 3)) || die "usage: jtreg.sh JDK RESULTS [JTREG_OPTION...] TEST..."
jdk=$(realpath -m "$1")
results=$(realpath -m "$2")
shift 2
SUITE=$ROOT/test/jtreg
# A fastdebug VM would take minutes to compile the tests.
compiler=$(realpath -m "${COMPILE_JDK:-$jdk}")

[[ -x $jdk/bin/java && -d $ROOT/build/upstream/test/lib ]] || die "there is no $jdk; run 'make image' first"
install_packages jtreg7 gcc xvfb fonts-dejavu-core python3-jsonschema
require_tools jtreg gcc Xvfb
fetch_jars "$SUITE/jars.txt" "$ROOT/build/test-jars"

# Prints the home of a JDK 25, if there is one. The tests that need it are skipped without.
newer_jdk() {
  local home
  for home in ${NEWER_JDK:+"$NEWER_JDK"} /usr/lib/jvm/*; do
    if [[ -x $home/bin/javac ]] && grep -qs '^JAVA_VERSION="25' "$home/release"; then
      echo "$home"
      return
    fi
  done
}

rm -rf "$results"/{work,report,native}
mkdir -p "$results/native"
while read -r file; do
  gcc -shared -fPIC -O1 -I "$jdk/include" -I "$jdk/include/linux" -o "$results/native/$(basename "$file" .c).so" "$file"
done < <(find "$SUITE" -name 'lib*.c')

status=0
JTREG_JAVA=$(boot_jdk)/bin/java jtreg -J-XX:TieredStopAtLevel=1 -agentvm "-conc:${JOBS:-$(nproc)}" -ea -esa \
  "-timeoutFactor:${TIMEOUT_FACTOR:-2}" -verbose:summary -retain:fail,error "-jdk:$jdk" "-compilejdk:$compiler" \
  "-nativepath:$results/native" "-w:$results/work" "-r:$results/report" "-dir:$SUITE" "-e:STOCK_JDK=$(boot_jdk)" \
  "-e:NEWER_JDK=$(newer_jdk)" "$@" || status=$?
# Status 2 and 3 stand for tests that failed, and 1 for an empty selection.
[[ $status == [023] ]] || die "jtreg ran no tests (status $status)"

passed=0 failed=0
while read -r test outcome _; do
  case $outcome in
    Passed.) ((++passed)) ;;
    Not) ;;
    *)
      ((++failed))
      echo "FAILED: $test; see $results/work/$(sed -E 's/\.java(#(.*))?$/_\2/; s/_$//' <<<"$test").jtr"
      ;;
  esac
done <"$results/report/text/summary.txt"
echo "$passed passed, $failed failed"
((status == 0 && failed == 0))
