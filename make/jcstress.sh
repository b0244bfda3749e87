#!/usr/bin/env bash
# Runs the races of test/jcstress against -XX:+ThrowOnDeadlock and recovery. It needs two CPUs.
#   JDK=build/jdk
#   MODE=quick               a few minutes; 'full' also mixes the compilers for each actor, and takes far longer
#   RESULTS=build/jcstress   has jcstress's log and its report
# shellcheck source-path=SCRIPTDIR
here=$(dirname "${BASH_SOURCE[0]}")
source "$here/common.sh"
source "$here/packages.sh"
source "$here/jars.sh"

JDK=$(realpath -m "${JDK:-$ROOT/build/jdk}")
RESULTS=$(realpath -m "${RESULTS:-$ROOT/build/jcstress}")
SUITE=$ROOT/test/jcstress

case ${MODE:-quick} in
  quick) options=(-m quick -sc false -iters 3 -time 500) ;;
  full) options=(-m quick -iters 5 -time 2000) ;;
  *) die "MODE takes 'quick' or 'full', not '$MODE'" ;;
esac
[[ -x $JDK/bin/javac ]] || die "there is no JDK in $JDK; run 'make image' first"
(($(nproc) >= 2)) || die "jcstress needs a CPU for each of two actors"

fetch_jars "$SUITE/jars.txt" "$RESULTS/lib"
cd "$RESULTS"
rm -rf classes report jcstress-results-*.bin.gz
"$JDK/bin/javac" -Xlint:all,-processing -Werror -cp 'lib/*' -d classes "$SUITE"/races/*.java

say "Running jcstress; the log is $RESULTS/jcstress.log"
status=0
# A deadlock lasts milliseconds, so the strides are short.
"$JDK/bin/java" -cp 'classes:lib/*' org.openjdk.jcstress.Main "${options[@]}" -strideSize 16 -strideCount 4 \
  -jvmArgs -XX:+ThrowOnDeadlock -r report -v >jcstress.log 2>&1 || status=$?
sed -n '/^RUN RESULTS:/,$p' jcstress.log
((status == 0)) || die "jcstress ended with status $status; see $RESULTS/jcstress.log"

expected=$(cat "$SUITE"/races/*.java | grep -c '@JCStressTest')
passed=$(sed -n '/^RUN RESULTS:/,$p' jcstress.log | grep -c '\[OK\] races\.' || true)
echo "$passed passed, $((expected - passed)) failed"
((passed == expected))
