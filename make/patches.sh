#!/usr/bin/env bash
# Edits upstream files in build/edit, and turns the edits back into patches/.
# Usage: patches.sh edit [FILE...] | save [PATCH]
#
# Each upstream file belongs to one patch. The text above a patch's first file is kept.
# shellcheck source-path=SCRIPTDIR
here=$(dirname "${BASH_SOURCE[0]}")
source "$here/common.sh"
source "$here/packages.sh"
source "$here/source.sh"
source "$here/overlay.sh"

EDIT=$ROOT/build/edit

fingerprint() { { cat /dev/null "$ROOT"/patches/*.patch 2>/dev/null || true; } | sha256; }

require_current_edits() {
  [[ $(cat "$EDIT.base" 2>/dev/null) == "$(fingerprint)" ]] ||
    die "patches/ has changed since build/edit was made; move build/edit away and run 'make edit' again"
}

edit() {
  local file
  if [[ ! -d $EDIT ]]; then
    apply_patches "$EDIT"
    fingerprint >"$EDIT.base"
  fi
  require_current_edits
  for file in "$@"; do
    [[ -f $UPSTREAM/$file ]] || die "$file is not a file of the OpenJDK source; give a path such as src/hotspot/..."
    [[ -f $EDIT/$file ]] || install -D -m 644 "$UPSTREAM/$file" "$EDIT/$file"
  done
  say "Edit the files in build/edit, then run 'make patches'"
}

# write_patch PATCH FILE...
write_patch() {
  local patch=$1 file
  shift
  {
    [[ ! -f $patch ]] || sed '/^--- a\//,$d' "$patch"
    for file in $(printf '%s\n' "$@" | LC_ALL=C sort); do
      diff -U 2 --label "a/$file" --label "b/$file" "$UPSTREAM/$file" "$EDIT/$file" || (($? == 1))
    done
  } >"$patch.new"
  if grep -q '^--- a/' "$patch.new"; then mv "$patch.new" "$patch"; else rm -f "$patch.new" "$patch"; fi
}

save() {
  local target=${1:+$ROOT/patches/$(basename "$1" .patch).patch} patch file files claimed new=()
  [[ -d $EDIT ]] || die "there is no build/edit; run 'make edit' first"
  require_current_edits
  claimed=$(patched_files /dev/null "$ROOT"/patches/*.patch 2>/dev/null || true)
  while read -r file; do
    if [[ -f $UPSTREAM/$file ]] && ! grep -qxF "$file" <<<"$claimed" && ! cmp -s "$UPSTREAM/$file" "$EDIT/$file"; then
      new+=("$file")
    fi
  done < <(list_files "$EDIT")
  if ((${#new[@]})); then
    [[ -n $target ]] || die "no patch changes ${new[*]} yet; say which should, as in 'make patches PATCH=07-purpose'"
    touch "$target"
  fi
  for patch in "$ROOT"/patches/*.patch; do
    mapfile -t files < <(patched_files "$patch")
    [[ $patch != "$target" ]] || files+=("${new[@]}")
    write_patch "$patch" "${files[@]}"
  done
  fingerprint >"$EDIT.base"
  say "patches/ is up to date"
}

require_tools diff patch
[[ -d $CACHE/${TARBALL_SHA256:0:12}/upstream && -z ${JDK_SOURCE:-} ]] || lock_cache
get_source
command=${1:-}
shift || true
case $command in
  edit | save) "$command" "$@" ;;
  *) die "usage: patches.sh edit [FILE...] | save [PATCH]" ;;
esac
