#!/usr/bin/env bash
# Lints and type-checks our own code, tests included. It reads no upstream file, except as a header.
# Usage: lint.sh [floors | shellcheck | checkstyle | cppcheck | javac | gcc]...
# shellcheck source-path=SCRIPTDIR
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
source "$here/common.sh"
source "$here/packages.sh"
source "$here/maven.sh"
source "$here/../test/cases.sh"

JDK=$(realpath -m "${JDK:-$ROOT/build/jdk}")
LOGS=$ROOT/build/lint
cd "$ROOT"

ours() { find .ci examples make src test -type f -name "$1" -not -path '*/target/*' | LC_ALL=C sort; }

lint_floors() { "$here/floors.sh"; }

lint_shellcheck() { { ours '*.sh' && echo .ci/run; } | xargs shellcheck --external-sources; }

# Checkstyle has no grammar for module declarations.
lint_checkstyle() {
  ours '*.java' | grep -v /module-info.java | JAVA_HOME=$(boot_jdk) xargs checkstyle -c make/checkstyle.xml
}

lint_cppcheck() {
  local options=(--quiet --error-exitcode=1 "--enable=warning,performance,portability" --inline-suppr
    -j "$(nproc)" --template=gcc)
  ours '*.c' | xargs cppcheck "${options[@]}" -DJNIEXPORT= -DJNICALL=
  # HotSpot's own headers would take minutes, so its macros are spelled out instead.
  ours '*.cpp' | xargs cppcheck "${options[@]}" --std=c++14 -I src/hotspot/share --include=make/cppcheck.hpp
}

# What src/ adds to one of the JDK's modules is compiled over the image's copy of that module.
lint_javac() {
  local folder module patch javac=("$JDK/bin/javac" -Xlint:all -Werror -XDignore.symbol.file)
  rm -rf "$LOGS/classes"
  for folder in src/*/share/classes; do
    module=$(cut -d / -f 2 <<<"$folder") patch=()
    [[ -f $folder/module-info.java ]] || patch=(--patch-module "$module=$folder")
    find "$folder" -name '*.java' -print0 | xargs -0 "${javac[@]}" "${patch[@]}" -d "$LOGS/classes/$module"
  done
  "${javac[@]}" -d "$LOGS/classes/examples" examples/*.java
  require_maven
  build_extension "$LOGS/junit"
}

# Our headers come first; the patched and the generated ones are those of the last build.
lint_gcc() {
  local objects command
  objects=$(dirname "$(readlink build/upstream)")/release/hotspot/variant-server/libjvm/objs
  [[ -f $objects/deadlockDetector.o.cmdline ]] || die "the compiler's flags are not known yet; run 'make image' first"
  command=$(sed -E 's/ -MMD -MF [^ ]+/ -Isrc\/hotspot\/share/; s/ -c -o .*//' "$objects/deadlockDetector.o.cmdline")
  ours '*.cpp' | xargs -n 4 -P "$(nproc)" sh -c "$command -Werror -fsyntax-only \"\$@\"" sh
  ours '*.c' | xargs gcc -Wall -Wextra -Wno-unused-parameter -Werror -fsyntax-only -I "$JDK/include" \
    -I "$JDK/include/linux"
}

linters=("$@")
(($#)) || linters=(floors shellcheck checkstyle cppcheck javac gcc)
install_packages shellcheck checkstyle cppcheck
require_tools shellcheck checkstyle cppcheck
for linter in "${linters[@]}"; do
  declare -F "lint_$linter" >/dev/null || die "there is no linter '$linter'"
  run_case "$linter" "lint_$linter"
done
finish_cases lint
