#!/usr/bin/env bash
# Tests the build scripts on a tiny fake JDK source, in a scratch checkout with a cache of its own.
# Usage: run.sh [CASE...]
# shellcheck source-path=SCRIPTDIR
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
source "$here/../../make/common.sh"
source "$here/../cases.sh"

LOGS=$ROOT/build/test-make
THREAD=src/hotspot/share/thread.cpp
OURS=src/hotspot/share/deadlock/ours.cpp

# in_scratch CASE: runs the case in a new checkout that has one file of its own and no patch.
in_scratch() {
  SCRATCH=$LOGS/$1
  export STANDSTILL_CACHE=$SCRATCH/cache JDK_SOURCE=$SCRATCH/jdk17u
  rm -rf "$SCRATCH"
  put "$JDK_SOURCE/make/conf/version-numbers.conf" DEFAULT_VERSION_FEATURE=17
  put "$JDK_SOURCE/$THREAD" one two three
  put "$SCRATCH/checkout/$OURS" ours
  cd "$SCRATCH/checkout"
  mkdir make patches
  cp "$ROOT"/make/*.sh make
  "case_$1"
}

# put FILE LINE...
put() { mkdir -p "$(dirname "$1")" && printf '%s\n' "${@:2}" >"$1"; }

# Does what a build does before it configures, in the current checkout. The tree is then at $SCRATCH/tree.
sync() {
  # shellcheck disable=SC2016  # The inner shell expands these.
  bash -c 'for part in common packages source overlay; do source "make/$part.sh"; done
    lock_cache; get_source; sync_tree; ln -sfn "$TREE" "$0/tree"' "$SCRATCH"
}

expect_tree() { [[ $(xargs <"$SCRATCH/tree/$1") == "$2" ]]; }

# expect_error MESSAGE COMMAND...
expect_error() {
  local output
  if output=$("${@:2}" 2>&1); then die "'${*:2}' succeeded"; fi
  [[ $output == *"$1"* ]] || die "no '$1' in: $output"
}

make_patch() {
  make/patches.sh edit "$THREAD"
  sed -i s/two/patched/ "build/edit/$THREAD"
  make/patches.sh save 01-purpose
}

case_syncs_by_content() {
  make_patch
  sync
  touch -d 2001-01-01 "$SCRATCH/tree/$OURS" "$SCRATCH/tree/$THREAD"
  touch "$OURS" patches/*
  sync
  [[ -z $(find "$SCRATCH/tree/$OURS" "$SCRATCH/tree/$THREAD" -newermt 2002-01-01) ]]
  put "$OURS" mine
  touch -d 2000-01-01 "$OURS"
  sync
  expect_tree "$OURS" mine
  [[ -n $(find "$SCRATCH/tree/$OURS" -newermt 2002-01-01) ]]
}

case_second_checkout_gets_no_stale_code() {
  cp -r . ../second
  rm "../second/$OURS"
  make_patch
  sync
  expect_tree "$THREAD" "one patched three"
  cd ../second
  sync
  expect_tree "$THREAD" "one two three"
  [[ ! -e $SCRATCH/tree/$OURS ]]
}

case_damaged_tree_is_repaired() {
  make_patch
  sync
  rm "$SCRATCH/tree/$OURS"
  put "$SCRATCH/tree/$THREAD" half
  sync
  expect_tree "$OURS" ours
  expect_tree "$THREAD" "one patched three"
}

case_patch_does_not_apply() {
  make_patch
  put "$JDK_SOURCE/$THREAD" one updated three
  expect_error "patches/01-purpose.patch does not apply" sync
  rm "$JDK_SOURCE/$THREAD"
  expect_error "changes $THREAD, which this source does not have" sync
}

case_bad_source() {
  JDK_SOURCE=$SCRATCH/missing expect_error "does not exist" sync
  JDK_SOURCE=$SCRATCH/checkout expect_error "is not the source of OpenJDK 17" sync
  put ../broken.tar.gz nonsense
  JDK_SOURCE=$SCRATCH/broken.tar.gz expect_error "could not unpack" sync
  put "$JDK_SOURCE/make/conf/version-numbers.conf" DEFAULT_VERSION_FEATURE=21
  expect_error "is not the source of OpenJDK 17" sync
}

case_source_from_tarball() {
  tar -czf ../source.tar.gz -C .. jdk17u
  JDK_SOURCE=$SCRATCH/source.tar.gz sync
  expect_tree "$THREAD" "one two three"
  expect_tree "$OURS" ours
}

case_patches_round_trip() {
  make_patch
  sed -i '1i The purpose.' patches/01-purpose.patch
  cp patches/01-purpose.patch ../before.patch
  expect_error "patches/ has changed" make/patches.sh save
  rm -r build/edit
  make/patches.sh edit
  make/patches.sh save
  cmp ../before.patch patches/01-purpose.patch

  cp "$JDK_SOURCE/$THREAD" "build/edit/$THREAD"
  make/patches.sh save
  [[ ! -e patches/01-purpose.patch ]]
}

case_edits_need_a_patch_and_a_real_file() {
  expect_error "is not a file of the OpenJDK source" make/patches.sh edit src/nothing.cpp
  make/patches.sh edit "$THREAD"
  echo four >>"build/edit/$THREAD"
  expect_error "no patch changes $THREAD yet" make/patches.sh save
}

# The packages have docs/ alone, so no link there may leave it.
case_links() {
  "$ROOT/test/links.sh" "$ROOT/docs"
  "$ROOT/test/links.sh" "$ROOT" README.md

  put docs/a.md '## The title' '[1](#the-title) [2](a.md#the-title)'
  "$ROOT/test/links.sh" docs
  for link in a.md#other ../make b.md; do
    put docs/c.md "[text]($link)"
    expect_error "c.md: dead link $link" "$ROOT/test/links.sh" docs
  done
}

case_floors() {
  local vm=src/hotspot/share/deadlock java=src/java.base/share/classes/a/b
  put make/floors.txt "$vm: low high" "$java: low low/inner"
  put $vm/low/a.hpp '#include "other/high/b.hpp"'
  put $vm/high/b.inline.hpp '#include "deadlock/low/a.hpp"'
  put $vm/top.hpp '#include "deadlock/high/b.inline.hpp"'
  put $java/low/inner/B.java 'import static a.b.low.A.B.field;'
  make/floors.sh

  put $vm/low/a.hpp '#include "deadlock/high/b.inline.hpp"' '#include "deadlock/top.hpp"'
  put $java/low/A.java 'import a.b.low.inner.B.C;' 'import a.b.Top;'
  for use in "a.hpp uses high" "a.hpp uses the top" "A.java uses low/inner" "A.java uses the top"; do
    expect_error "low/$use" make/floors.sh
  done
  put $vm/new/c.hpp
  expect_error "new is not in make/floors.txt" make/floors.sh
}

cases=("$@")
(($#)) || mapfile -t cases < <(compgen -A function case_ | sed s/^case_//)
for name in "${cases[@]}"; do
  run_case "$name" in_scratch "$name"
done
finish_cases scripts
