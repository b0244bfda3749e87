# shellcheck shell=bash
# What the soak asks of each workload's folder. Each function prints what it found, and fails if that is bad.

MEMORY_SLACK_BYTES=65536

judge_result() {
  paste -s -d ';' "$1/result.txt" | sed 's/;/; /g'
  [[ -f $1/succeeded ]]
}

judge_crashes() {
  local crashes
  crashes=$(find "$1" -name 'hs_err*')
  echo "${crashes:-none}"
  [[ -z $crashes ]]
}

# The interval is far shorter than a second, so there must be plenty of checks, and nine in ten must give verdicts.
judge_checks() {
  cat "$1"/checks-*.log | awk -v least="$(least_checks "$1")" '
    /no verdicts, because/ { sub(/.*no verdicts, because /, ""); reasons[$0]++; without++; next }
    /G1 check/             { conclusive++ }
    /tables too small/     { partial++ }
    /Verified/             { verified++ }
    /\[warning *\]/        { warnings++ }
    END {
      printf "%d conclusive (%d with tables too small, %d with findings verified), %d inconclusive",
        conclusive, partial, verified, without
      for (reason in reasons) printf "; %d because %s", reasons[reason], reason
      printf "; %d warnings\n", warnings
      exit !(conclusive - partial >= least && conclusive - partial >= 9 * (without + partial) && !warnings)
    }'
}

# Maven mostly rests.
least_checks() { if [[ $1 == */maven ]]; then echo 5; else echo $((DURATION / SECONDS_PER_CHECK + 1)); fi; }

judge_reports() {
  local report pattern patterns planted=0 known=0 unexplained=0
  mapfile -t patterns < <(awk -F ' [|] ' -v name="${1##*/}" '$1 == name && $3 != "" { print $2 }' \
    "$ROOT/test/soak/known-leaks.txt")
  while read -r report; do
    if [[ $report =~ \"frame\":\ \"soak\.Faults\.(loseFuture|joinLostFuture|starvePool|awaitSubtask|leaveReply)\( ]]; then
      ((++planted))
      continue
    fi
    for pattern in "${patterns[@]}"; do
      if [[ $report =~ $pattern ]]; then
        ((++known))
        continue 2
      fi
    done
    ((++unexplained))
    echo "$report" >>"$1/unexplained.jsonl"
  done < <(find "$1" -name 'reports-*.jsonl' -exec cat {} + | grep -Ev '"kind": "(resumed|recovery)"')
  echo "$planted planted, $known known leaks, $unexplained unexplained"
  ((unexplained == 0)) || { echo "    see $1/unexplained.jsonl" && false; }
}

judge_predictions() {
  local trace traces=0 status=0
  for trace in "$1"/*.trace; do
    "$VM/bin/jdeadlock" predict "$trace" >"${trace%.trace}.predictions" 2>&1 || {
      status=1
      echo "see ${trace%.trace}.predictions"
    }
    ((++traces))
  done
  echo "$traces traces, $(cat "$1"/*.trace | wc -c) bytes"
  return "$status"
}

median() { sort -n | awk '{ values[NR] = $1 } END { print values[int((NR + 1) / 2)] }'; }

# The tables grow at first, and a sample may fall inside a check. So this compares the medians of the second and
# the last quarter of the run.
judge_memory() {
  local samples quarter early late
  mapfile -t samples < <(cat "$1/memory.txt" 2>/dev/null)
  quarter=$((${#samples[@]} / 4))
  ((quarter > 0)) || { echo "only ${#samples[@]} samples" && return 1; }
  early=$(printf '%s\n' "${samples[@]:quarter:quarter}" | median)
  late=$(printf '%s\n' "${samples[@]: -quarter}" | median)
  echo "$early bytes early, $late late, at most $(sort -n "$1/memory.txt" | tail -n 1), in ${#samples[@]} samples"
  ((late <= early + MEMORY_SLACK_BYTES))
}
