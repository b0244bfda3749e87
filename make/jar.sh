#!/usr/bin/env bash
# Builds jdeadlock as a jar for any JDK 17 or later. It needs no build of the JDK. See docs/packages.md.
# Usage: jar.sh [FOLDER]    The default is build/dist.
# shellcheck source-path=SCRIPTDIR
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

(($# <= 1)) || die "usage: jar.sh [FOLDER]"
OUT=$(realpath -m "${1:-$ROOT/build/dist}")
TOOL=$ROOT/src/jdk.jdeadlock/share/classes
SHARED=$ROOT/src/java.base/share/classes/jdk/internal/deadlock

bin=${JAVA_HOME:+$JAVA_HOME/bin/}
command -v "${bin}javac" >/dev/null || die "there is no ${bin}javac; install a JDK 17 or later, or set JAVA_HOME"
mkdir -p "$OUT"
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

# What the tool shares with java.base gets other packages, or Standstill's own java.base would hide it.
mkdir -p "$stage"/{source/jdk/jdeadlock/base/delivery,classes/META-INF}
cp -r "$TOOL/jdk" "$stage/source"
cp -r "$SHARED"/{report,rules} "$stage/source/jdk/jdeadlock/base"
cp "$SHARED"/delivery/{Suppressions,FramePattern,Wildcards}.java "$stage/source/jdk/jdeadlock/base/delivery"
cd "$stage/source"
find . -name '*.java' >../sources
xargs sed -i 's/jdk\.internal\.deadlock/jdk.jdeadlock.base/g' <../sources

"${bin}javac" --release 17 -encoding UTF-8 -d ../classes @../sources
find . -type f -not -name '*.java' -exec cp --parents -t ../classes {} +
cp "$ROOT"/{LICENSE,ASSEMBLY_EXCEPTION} ../classes/META-INF
echo "Implementation-Version: $STANDSTILL_VERSION" >../manifest
"${bin}jar" --create --file ../tool.jar --manifest ../manifest --main-class jdk.jdeadlock.Main -C ../classes .
mv ../tool.jar "$OUT/jdeadlock-$STANDSTILL_VERSION.jar"
say "Run it with: java -jar $OUT/jdeadlock-$STANDSTILL_VERSION.jar inspect PID"
