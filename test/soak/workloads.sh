# shellcheck shell=bash
# The soak's workloads. Each runs on $VM with $FLAGS for $DURATION seconds, writes into $OUT/NAME, prints its
# result, and ends with an error if that is wrong. Each is called in a process group of its own.

GRACE_SECONDS=900

# Sets OPTIONS for a JVM that logs into the given folder.
set_options() {
  OPTIONS=("${FLAGS[@]}" "-XX:PartialDeadlockReportFile=$1/reports-%p.jsonl" "-XX:ErrorFile=$1/hs_err-%p.txt"
    "-Xlog:deadlock:file=$1/checks-%p-%t.log::filecount=0")
  [[ ${ASPECTS[*]} != *predictions* ]] || OPTIONS+=("-XX:DeadlockTraceFile=$1/%p.trace")
}

# start_program FOLDER [OPTION...] CLASS ARGUMENT...: sets PROGRAM to its process id.
start_program() {
  local folder=$1
  shift
  set_options "$folder"
  "$VM/bin/java" -Xmx64m "${OPTIONS[@]}" -cp "$CLASS_PATH" "$@" >"$folder/stdout" 2>"$folder/stderr" &
  PROGRAM=$!
}

is_running() { kill -0 "$1" 2>/dev/null; }

# await_line PATTERN FILE
await_line() {
  until grep -qs "$1" "$2"; do
    is_running "$PROGRAM" || die "the program ended early; see ${2%/*}"
    sleep 0.5
  done
}

# The tools that drive and watch the programs run on the system's JDK.
plain_java() { "$PLAIN_JDK/bin/java" -Xmx64m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 "$@"; }

# sample_memory FOLDER: through the run, notes the bytes that NMT counts for the detector.
sample_memory() {
  local end=$((SECONDS + DURATION)) gap=$((DURATION / 40 + 1))
  while ((SECONDS + 2 * gap < end)) && sleep "$gap"; do
    "$PLAIN_JDK/bin/jcmd" -J-XX:TieredStopAtLevel=1 -J-Dsun.tools.attach.attachTimeout=120000 "$PROGRAM" \
      VM.native_memory summary scale=b >"$1/nmt.txt" || is_running "$PROGRAM" || break
    sed -n 's/.*Deadlock Detector (reserved=[0-9]*, committed=\([0-9]*\).*/\1/p' "$1/nmt.txt" >>"$1/memory.txt"
  done
}

# load PORT SECONDS
load() {
  plain_java -cp "$CLASS_PATH" soak.Load --port "$1" --seconds "$2" --rate "$RATE" --slow-connections 3
}

# send PORT PATH: does not wait for the answer, and leaves the connection open.
send() {
  local connection
  exec {connection}<>"/dev/tcp/127.0.0.1/$1"
  printf 'GET %s HTTP/1.1\r\nHost: localhost\r\n\r\n' "$2" >&"$connection"
}

# count_reports FOLDER METHOD: the threads that have a proof in this method of Faults, or in leaveReply a hint.
count_reports() {
  local kind=deadlock
  [[ $2 != leaveReply ]] || kind=long-wait
  cat "$1"/reports-*.jsonl | grep -c "\"kind\": \"$kind\".*\"frame\": \"soak\.Faults\.$2(" || true
}

# plant FOLDER PORT LOADER PATH METHOD THREADS: the report must come while the load is still going.
plant() {
  local began=${EPOCHREALTIME/[.,]/}
  send "$2" "$4"
  until (($(count_reports "$1" "$5") == $6)); do
    is_running "$3" || die "$4 was not reported under load: $(count_reports "$1" "$5") of $6 threads in $5"
    sleep 0.1
  done
  echo "$4 reported after $(((${EPOCHREALTIME/[.,]/} - began) / 1000)) ms"
}

run_server() {
  local folder=$OUT/server port loader
  start_program "$folder" soak.BankServer --seconds $((DURATION + GRACE_SECONDS))
  await_line '^port ' "$folder/stdout"
  port=$(awk '/^port / { print $2 }' "$folder/stdout")
  load "$port" "$DURATION" &
  loader=$!
  sample_memory "$folder"
  wait "$loader" || die "the load failed"

  load "$port" "$PLANT_SECONDS" >"$folder/planted-load.txt" &
  loader=$!
  sleep 5
  plant "$folder" "$port" "$loader" /lose-future loseFuture 1
  plant "$folder" "$port" "$loader" /starve-pool awaitSubtask 2
  plant "$folder" "$port" "$loader" /leave-reply leaveReply 1
  wait "$loader" || die "the load failed after the faults were planted"
  (($(count_reports "$folder" starvePool) == 1)) || die "the handler behind the starved pool was not reported once"
  echo "with the faults: $(cat "$folder/planted-load.txt")"
  send "$port" /stop
  wait "$PROGRAM" || die "the server ended with status $?"
}

# The same server under load, with hangs all the time.
run_recovery() {
  local folder=$OUT/recovery port loader hangs
  start_program "$folder" -XX:+RecoverPartialDeadlocks soak.BankServer --seconds $((DURATION + GRACE_SECONDS))
  await_line '^port ' "$folder/stdout"
  port=$(awk '/^port / { print $2 }' "$folder/stdout")
  load "$port" "$DURATION" &
  loader=$!
  plain_java -cp "$CLASS_PATH" soak.Hangs --port "$port" --seconds "$DURATION" &
  hangs=$!
  sample_memory "$folder"
  wait "$loader" || die "the load failed"
  wait "$hangs" || die "a hang was not answered, or the server has grown"
  send "$port" /stop
  wait "$PROGRAM" || die "the server ended with status $?"
}

run_netty() {
  local folder=$OUT/netty
  start_program "$folder" soak.NettyEcho --seconds "$DURATION"
  await_line '^ready' "$folder/stdout"
  sample_memory "$folder"
  wait "$PROGRAM" || die "Netty ended with status $?"
  grep '^echoes [1-9]' "$folder/stdout" || die "Netty echoed nothing"
}

# maven_build FOLDER OPTION...: builds a new copy of the project.
maven_build() {
  local folder=$1
  shift
  rm -rf "$folder/project"
  cp -r "$ROOT/test/soak/project" "$folder/project"
  mvn -B -T 2 -f "$folder/project/pom.xml" "$@" package >"$folder/build.txt" 2>&1 ||
    die "Maven failed; see $folder/build.txt"
  grep -q 'Tests run: 2, Failures: 0, Errors: 0, Skipped: 0' "$folder/build.txt" || die "Maven did not run the tests"
  [[ $(plain_java -cp "$folder/project/app/target/app-1.jar:$folder/project/primes/target/primes-1.jar" \
    app.Main 1000) == 168 ]] || die "the jars that Maven built give a wrong answer"
}

# Maven and Surefire's JVM are both checked. A rest after each build keeps them to about a seventh of a core.
run_maven() {
  local folder=$OUT/maven end=$((SECONDS + DURATION)) builds=0 TIMEFORMAT='%0U %0S' user system options rest=0
  set_options "$folder"
  options="-Xmx128m -XX:TieredStopAtLevel=1 ${OPTIONS[*]}"
  while ((SECONDS + rest < end)) && sleep "$rest"; do
    { time JAVA_HOME=$VM MAVEN_OPTS=$options maven_build "$folder" -o "-DargLine=$options" 2>&1; } 2>"$folder/cpu.txt"
    read -r user system <"$folder/cpu.txt"
    rest=$((6 * (user + system))) builds=$((builds + 1))
  done
  echo "builds $builds"
}
