# shellcheck shell=bash
# Shared by the build scripts: messages, and where things are.
# shellcheck disable=SC2034  # The variables are for the scripts that source this file.

set -euo pipefail

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CACHE=${STANDSTILL_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/standstill}
STANDSTILL_VERSION=0.1.0

say() { printf '==> %s\n' "$*" >&2; }

die() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

# Holds the cache until the script ends. Checkouts share it, one at a time.
lock_cache() {
  mkdir -p "$CACHE" || die "cannot create the cache $CACHE; set STANDSTILL_CACHE to a folder you can write"
  exec 9>"$CACHE/lock"
  if ! flock -n 9; then
    say "Waiting for another build that uses $CACHE"
    flock 9
  fi
}

# Prints the home of a JDK 17 that can build this one.
boot_jdk() {
  local home
  for home in ${BOOT_JDK:+"$BOOT_JDK"} /usr/lib/jvm/java-17-openjdk-* ${JAVA_HOME:+"$JAVA_HOME"}; do
    if [[ -x $home/bin/javac ]] && grep -qs '^JAVA_VERSION="17' "$home/release"; then
      echo "$home"
      return
    fi
    [[ $home != "${BOOT_JDK:-}" ]] || die "BOOT_JDK=$home is not a JDK 17"
  done
  die "no JDK 17 found to build with; install one, or name it with BOOT_JDK="
}
