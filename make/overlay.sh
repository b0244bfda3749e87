# shellcheck shell=bash
# Makes the cache's tree equal to the upstream source plus this checkout's patches/ and src/.
# Files are compared by content, and only those that differ get a new time stamp.

# Prints the upstream files that the given patches change.
patched_files() { sed -n 's|^+++ b/\([^[:space:]]*\).*|\1|p' "$@"; }

# Fills a folder with the patched copies of the upstream files that patches/ changes.
apply_patches() {
  local into=$1 patch file output
  mkdir -p "$into"
  for patch in "$ROOT"/patches/*.patch; do
    [[ -f $patch ]] || continue
    while read -r file; do
      [[ -f $UPSTREAM/$file ]] || die "patches/${patch##*/} changes $file, which this source does not have"
      [[ -f $into/$file ]] || install -D -m 644 "$UPSTREAM/$file" "$into/$file"
    done < <(patched_files "$patch")
    output=$(patch -d "$into" -p 1 --force --fuzz=0 --no-backup-if-mismatch --reject-file=- <"$patch" 2>&1) ||
      die "patches/${patch##*/} does not apply to this source:"$'\n'"$output"
  done
}

list_files() { (cd "$1" && find . -type f -printf '%P\n' | LC_ALL=C sort); }

# The JDK's make notices no deleted source and no deleted nested class, so what they produced is removed here.
forget_products_of() {
  local file=$1 module package
  case $file in
    src/hotspot/*)
      rm -f "$WORK"/{release,fastdebug}/support/modules_libs/java.base/server/libjvm.so
      ;;
    src/*/share/classes/*)
      module=${file#src/} module=${module%%/*}
      package=$(dirname "${file#src/*/share/classes/}")
      if [[ -d $UPSTREAM/src/$module ]]; then
        rm -f "$WORK/release/jdk/modules/$module/$package/$(basename "$file" .java)"{.class,\$*.class} \
          "$WORK/release/jdk/modules/$module/_the.${module}_batch"
      else
        rm -rf "$WORK/release/jdk/modules/$module" "$WORK/release/images/jmods/$module.jmod" \
          "$WORK/release/images/jdk/bin/java"
      fi
      ;;
  esac
}

# Sets TREE. The list of overlaid files grows before a file is laid and shrinks after one is restored,
# so an interrupted sync leaves nothing behind that the next one does not know of.
sync_tree() {
  TREE=$WORK/tree
  local stage=$WORK/stage list=$WORK/overlaid folder file
  if [[ ! -d $TREE ]]; then
    rm -rf "$TREE.partial" "$list"
    cp -a "$UPSTREAM" "$TREE.partial"
    mv "$TREE.partial" "$TREE"
  fi

  rm -rf "$stage"
  apply_patches "$stage"
  mkdir -p "$stage/src"
  for folder in "$ROOT"/src/{hotspot,java.*,jdk.*}; do
    [[ ! -d $folder ]] || cp -r "$folder" "$stage/src/"
  done
  [[ ! -d $ROOT/make/modules ]] || { mkdir -p "$stage/make" && cp -r "$ROOT/make/modules" "$stage/make/"; }

  touch "$list"
  list_files "$stage" | LC_ALL=C sort -u - "$list" >"$list.new"
  mv "$list.new" "$list"
  while read -r file; do
    local wanted=$stage/$file
    [[ -f $wanted ]] || wanted=$UPSTREAM/$file
    if [[ ! -f $wanted ]]; then
      forget_products_of "$file"
      rm -f "$TREE/$file"
      rmdir -p --ignore-fail-on-non-empty "$(dirname "$TREE/$file")" 2>/dev/null || true
    elif ! cmp -s "$wanted" "$TREE/$file"; then
      [[ $file != *.java ]] || forget_products_of "$file"
      install -D -m 644 "$wanted" "$TREE/$file"
    fi
  done <"$list"
  list_files "$stage" >"$list.new"
  mv "$list.new" "$list"
}
