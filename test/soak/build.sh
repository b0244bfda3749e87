#!/usr/bin/env bash
# Fetches the libraries, compiles the soak's programs into build/soak-programs, and prints their class path.
# They run on any JDK 17:
#   java -cp CLASSPATH soak.BankServer --seconds 600          prints "port N"
#   java -cp CLASSPATH soak.Load --port N --seconds 30 [--rate 2000] [--connections 8]
# shellcheck source-path=SCRIPTDIR
here=$(dirname "${BASH_SOURCE[0]}")
source "$here/../../make/common.sh"
source "$here/../../make/packages.sh"
source "$here/../../make/jars.sh"

out=$ROOT/build/soak-programs/$(cat "$here/jars.txt" "$here"/src/soak/*.java | sha256sum | cut -c 1-12)
if [[ ! -d $out ]]; then
  install_packages openjdk-17-jdk-headless
  say "Building the soak's programs"
  mkdir -p "${out%/*}"
  partial=$(mktemp -d "$out.XXXXXX")
  trap 'rm -rf "$partial"' EXIT
  fetch_jars "$here/jars.txt" "$partial/lib"
  "$(boot_jdk)/bin/javac" -Xlint:all -Werror -cp "$partial/lib/*" -d "$partial/classes" "$here"/src/soak/*.java >&2
  mv -T "$partial" "$out"
fi
echo "$out/classes$(printf ':%s' "$out"/lib/*.jar)"
