#!/usr/bin/env bash
# Runs OpenJDK's own tests on our image. What fails is run again on the unpatched JDK, and counts if it passes there.
#   JDK=build/jdk  STOCK_JDK=build/jdk-stock
#   MODES=            by default "on off throw": detection on; all flags off; -XX:+ThrowOnDeadlock alone
#   SUITES=           names from test/upstream/suites.txt; by default all, and for throw only 'concurrent'
#   INTERVAL=200      milliseconds between checks
#   RESULTS=build/test-upstream   A run on the same image goes on where the last one stopped...
#   FRESH=1                       ...unless this is set.
# shellcheck source-path=SCRIPTDIR
here=$(dirname "${BASH_SOURCE[0]}")
source "$here/common.sh"
source "$here/packages.sh"

LISTS=$ROOT/test/upstream
TESTS=$ROOT/build/upstream/test
JDK=$(realpath -m "${JDK:-$ROOT/build/jdk}")
STOCK_JDK=$(realpath -m "${STOCK_JDK:-$ROOT/build/jdk-stock}")
RESULTS=$(realpath -m "${RESULTS:-$ROOT/build/test-upstream}")
INTERVAL=${INTERVAL:-200}
read -ra modes <<<"${MODES:-on off throw}"
read -ra suites <<<"${SUITES:-$(awk '/^[a-z]/ && !seen[$1]++ { printf "%s ", $1 }' "$LISTS/suites.txt")}"

suite_root() { awk -v name="$1" '$1 == name { print $2; exit }' "$LISTS/suites.txt"; }
suite_words() { awk -v name="$1" '$1 == name { for (i = 3; i <= NF; i++) print $i }' "$LISTS/suites.txt"; }
suite_paths() { suite_words "$1" | grep -v '^-'; }
suite_omissions() { suite_words "$1" | sed -n 's/^-//p'; }

# list_tests ROOT: for each @test tag under the paths on standard input, prints the name of its file.
list_tests() {
  (cd "$TESTS/$1" && xargs -r grep -rHE --include='*.java' --include='*.sh' '^[/*#[:space:]]*@test([[:space:]]|$)') |
    cut -d : -f 1
}

# Many tests start JVMs of their own without jtreg's options, or do not run if it has any. So the flags go into a
# copy of the image, where every JVM finds them.
# make_image MODE: leaves it in $RUN/jdk-MODE.
make_image() {
  [[ ! -d $RUN/jdk-$1 ]] || return 0
  local image=$RUN/jdk.partial flag=ThrowOnDeadlock options=
  if [[ $1 == on ]]; then
    flag=ReportPartialDeadlocks
    options=" -XX:PartialDeadlockInterval=$INTERVAL '-XX:PartialDeadlockReportFile=$RUN/output/%p.jsonl'"
    options+=" '-Xlog:deadlock:file=$RUN/output/%p.log::filecount=0'"
  fi
  say "Making a copy of the image with $flag always on"
  rm -rf "$image" "$RUN/linked"
  cp -a "$JDK" "$image"
  "$JDK/bin/jlink" --module-path "$JDK/jmods" --add-modules ALL-MODULE-PATH "--add-options=-XX:+$flag$options" \
    --output "$RUN/linked"
  mv "$RUN/linked/lib/modules" "$image/lib/modules"
  rm -rf "$RUN/linked" "$image"/lib/server/classes*.jsa
  "$image/bin/java" -Xshare:dump -XX:+UseG1GC -Xmx128m >/dev/null
  [[ $("$image/bin/java" -XX:+PrintFlagsFinal -version 2>&1) =~ \ $flag\ +=\ true ]] ||
    die "the copy of the image does not have $flag on"
  mv "$image" "$RUN/jdk-$1"
}

# build_libraries FOLDER...: the native libraries of the tests in these folders, and the shared one that some load.
build_libraries() {
  local file name compiler shared=$TESTS/hotspot/jtreg/vmTestbase
  mkdir -p "$RUN/native"
  while read -r file; do
    name=${file##*/} compiler=gcc
    [[ $file != *.cpp ]] || compiler=g++
    "$compiler" -shared -fPIC -O1 -pthread -I "$JDK/include" -I "$JDK/include/linux" \
      -I "$shared/nsk/share/jni" -I "$shared/nsk/share/native" \
      -o "$RUN/native/${name%.*}.so" "$file" || die "could not build $file"
  done < <(find "$@" "$shared/vm/share/libProcessUtils.cpp" -name 'lib*.c' -o -name 'lib*.cpp')
}

# run_jtreg FOLDER TESTED_JDK COMPILING_JDK ROOT TEST...: leaves a line per test in FOLDER/summary.txt.
# It keeps the passes and failures that FOLDER has. Errors may come from an interruption, so those tests run again.
run_jtreg() {
  local folder=$1 tested=$2 compiling=$3 root=$TESTS/$4 status=0
  shift 4
  mkdir -p "$folder"
  JTREG_JAVA=$(boot_jdk)/bin/java jtreg -J-XX:TieredStopAtLevel=1 -agentvm -conc:2 -automatic -ignore:quiet -ea -esa \
    -timeoutFactor:8 -status:notRun,error -verbose:summary -retain:fail,error -noreport "-jdk:$tested" \
    "-compilejdk:$compiling" "-nativepath:$RUN/native" "-exclude:$root/ProblemList.txt" "-w:$folder/work" \
    "-dir:$root" "$@" >>"$folder/jtreg.log" 2>&1 || status=$?
  # Status 1 stands for no test left to run, and 2 and 3 for tests that failed.
  ((status <= 3)) || die "jtreg ended with status $status:"$'\n'"$(tail "$folder/jtreg.log")"
  find "$folder/work" -name '*.jtr' -exec awk '
    sub(/^execStatus=/, "") { status = $0 }
    sub(/^test=/, "")       { $0 = $0 " " status; gsub(/\\/, ""); print; nextfile }' {} + | sort >"$folder/summary.txt"
  [[ -s $folder/summary.txt ]] || die "jtreg ran no test:"$'\n'"$(tail "$folder/jtreg.log")"
}

failures_in() { awk '$2 != "Passed." { print $1 }' "$1/summary.txt"; }

# run_suite MODE SUITE
run_suite() {
  local folder=$RUN/$1/$2 tested=$JDK root paths
  [[ ! -f $folder/finished ]] || return 0
  root=$(suite_root "$2")
  mapfile -t paths < <(suite_paths "$2")
  mkdir -p "$folder/output"
  if [[ $1 != off ]]; then
    ln -sfn "$folder/output" "$RUN/output"
    make_image "$1"
    tested=$RUN/jdk-$1
  fi
  say "Running $2 in mode $1; the log is $folder/jtreg.log"
  build_libraries "${paths[@]/#/$TESTS/$root/}"
  suite_omissions "$2" | list_tests "$root" | sed 's/$/ 0 generic-all/' >"$folder/omitted.txt"
  run_jtreg "$folder" "$tested" "$JDK" "$root" "-exclude:$folder/omitted.txt" "${paths[@]}"
  find "$folder/output" -name '*.log' -exec cat {} + >"$folder/checks.log"
  find "$folder/output" -name '*.jsonl' -exec cat {} + >"$folder/reports.jsonl"
  touch "$folder/finished"
}

# output_of FOLDER TEST: the test's .jtr file.
output_of() {
  local name=${2%%#*} id=
  [[ $2 != *#* ]] || id=_${2#*#}
  echo "$1/work/${name%.*}$id.jtr"
}

has_crashed() { grep -qs 'A fatal error has been detected by the Java Runtime' "$(output_of "$@")"; }

# is_allowed FOLDER TEST
is_allowed() {
  local text
  text=$(awk -F ' [|] ' -v test="$2" '$1 == test && $3 != "" { print $2 }' "$LISTS/exceptions.txt")
  [[ -n $text ]] && grep -qF -- "$text" "$(output_of "$@")" && ! has_crashed "$@"
}

# fails_on_stock SUITE TEST
fails_on_stock() {
  local folder=$RUN/stock/${2//[\/#]/_}
  if [[ ! -x $STOCK_JDK/bin/java ]]; then
    say "There is no $STOCK_JDK to try $2 on; run 'make stock'"
    return 1
  fi
  [[ -s $folder/summary.txt ]] || run_jtreg "$folder" "$STOCK_JDK" "$STOCK_JDK" "$(suite_root "$1")" "$2"
  [[ -n $(failures_in "$folder") ]]
}

# judge_suite MODE SUITE: prints its figures, and adds them to the totals.
judge_suite() {
  local folder=$RUN/$1/$2 test tests good all checks bad=0 allowed=0 upstream=0
  mapfile -t tests < <(failures_in "$folder")
  for test in "${tests[@]}"; do
    if [[ $1 == on ]] && is_allowed "$folder" "$test"; then
      ((++allowed))
    elif ! has_crashed "$folder" "$test" && fails_on_stock "$2" "$test"; then
      echo "Fails on the unpatched JDK too: $test"
      ((++upstream))
    else
      echo "FAILED in mode $1: $test; see $(output_of "$folder" "$test")"
      ((++bad))
    fi
  done
  good=$(awk '$2 == "Passed." && $3 != "Skipped:" { n++ } END { print n + 0 }' "$folder/summary.txt")
  # jtreg does not list what @requires, @ignore and upstream's problem list leave out.
  all=$(($(suite_paths "$2" | list_tests "$(suite_root "$2")" | wc -l) - $(wc -l <"$folder/omitted.txt")))
  printf '%s, mode %s: passed %d, failed %d, listed exceptions %d, failing unpatched too %d, not run %d\n' \
    "$2" "$1" "$good" "$bad" "$allowed" "$upstream" $((all - good - ${#tests[@]}))
  if [[ $1 == on ]]; then
    checks=$(grep 'G1 check' "$folder/checks.log" | grep -vc 'no verdicts' || true)
    echo "  $checks conclusive G1 checks; $(wc -l <"$folder/reports.jsonl") threads reported in $folder/reports.jsonl"
    ((checks > 0)) || { echo "FAILED: no check ran during $2" && ((++bad)); }
  fi
  passed=$((passed + good)) failed=$((failed + bad)) skipped=$((skipped + all - good - bad))
}

for mode in "${modes[@]}"; do
  [[ $mode =~ ^(on|off|throw)$ ]] || die "MODES takes 'on', 'off' and 'throw', not '$mode'"
done
for suite in "${suites[@]}"; do
  [[ -n $(suite_root "$suite") ]] || die "test/upstream/suites.txt has no suite '$suite'"
done
[[ $INTERVAL =~ ^[1-9][0-9]*$ ]] || die "INTERVAL must be a number of milliseconds"
[[ -x $JDK/bin/java && -d $TESTS ]] || die "there is no $JDK, or no upstream source; run 'make image' first"
install_packages jtreg7 g++
require_tools jtreg gcc g++

RUN=$RESULTS/$(cat "$JDK/lib/server/libjvm.so" "$JDK/lib/modules" | sha256sum | cut -c 1-12)-${INTERVAL}ms
[[ -z ${FRESH:-} ]] || rm -rf "$RUN"
passed=0 failed=0 skipped=0
for mode in "${modes[@]}"; do
  for suite in "${suites[@]}"; do
    [[ $mode != throw || $suite == concurrent || -n ${SUITES:-} ]] || continue
    run_suite "$mode" "$suite"
    judge_suite "$mode" "$suite"
  done
done
echo "$passed passed, $failed failed, $skipped skipped"
((failed == 0))
