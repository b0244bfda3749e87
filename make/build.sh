#!/usr/bin/env bash
# Builds in the cache, and copies the result into this checkout's build/.
# Usage: build.sh image | vm | fastdebug | stock | source
# shellcheck source-path=SCRIPTDIR
here=$(dirname "${BASH_SOURCE[0]}")
source "$here/common.sh"
source "$here/packages.sh"
source "$here/source.sh"
source "$here/overlay.sh"

LIBJVM=support/modules_libs/java.base/server/libjvm.so

# configure NAME SOURCE OPTION...: runs configure unless it last ran with the same options.
configure() {
  local folder=$WORK/$1 source=$2 boot
  shift 2
  boot=$(boot_jdk)
  local options=("--with-boot-jdk=$boot" --with-native-debug-symbols=none
    --disable-warnings-as-errors --with-zlib=system --with-giflib=system --with-libpng=system --with-libjpeg=system
    --with-extra-cflags=-I/usr/include/PCSC --with-version-pre= --with-version-build=10 "$@")
  [[ ! -f $folder/spec.gmk || $(cat "$folder/options" 2>/dev/null) != "${options[*]}" ]] || return 0
  say "Configuring ${folder##*/}"
  [[ -f $folder/spec.gmk ]] || rm -rf "$folder"
  mkdir -p "$folder"
  rm -f "$folder/options"
  (cd "$folder" && bash "$source/configure" "${options[@]}") >"$folder.log" 2>&1 ||
    die "configure failed; the end of $folder.log:"$'\n'"$(tail -n 15 "$folder.log")"
  echo "${options[*]}" >"$folder/options"
}

configure_standstill() {
  configure "$1" "$TREE" "--with-debug-level=$1" --with-version-opt=standstill --with-vendor-name=Standstill \
    "--with-vendor-version-string=Standstill-$STANDSTILL_VERSION" \
    --with-vendor-bug-url=file:docs/bugs.md --with-vendor-vm-bug-url=file:docs/bugs.md "${@:2}"
}

# A killed compiler can leave half a file that looks up to date. Such a file is among the last ones written.
recover_from_interruption() {
  local folder=$1 newest
  [[ -f $folder/building ]] || return 0
  say "The last build was interrupted; redoing its final steps"
  local outputs=("$folder"/{buildtools,hotspot,images,jdk,support})
  mkdir -p "${outputs[@]}"
  newest=$(find "${outputs[@]}" -type f -printf '%T@\n' | sort -n | tail -n 1)
  [[ -z $newest ]] ||
    find "${outputs[@]}" -type f -newer "$folder/building" -newermt "@$((${newest%.*} - 5))" -delete
  find "${outputs[@]}" -name '*.o' -empty -delete
  rm -rf "$folder/images/jdk" "$folder/make-support/javacservers"
}

# Rewrites one line on a terminal, and adds one every five minutes to a log.
show_progress() {
  local seconds=0 line
  while sleep 1 && kill -0 $$ 2>/dev/null; do
    ((++seconds % 10 == 0)) || continue
    line="$((seconds / 60)) min, $(find "$1" -name '*.o' -newer "$1/building" 2>/dev/null | wc -l) files compiled"
    if [[ -t 2 ]]; then
      printf '    %s\r' "$line" >&2
    elif ((seconds % 300 == 0)); then
      say "$line"
    fi
  done
}

# run_make NAME MAKE_ARGUMENT...
run_make() {
  local folder=$WORK/$1 status=0 ticker
  recover_from_interruption "$folder"
  touch "$folder/building"
  show_progress "$folder" >/dev/null 9>&- &
  ticker=$!
  env -u MAKEFLAGS -u MAKELEVEL -u MFLAGS make -C "$folder" --no-print-directory "${@:2}" "JOBS=${JOBS:-$(nproc)}" \
    >"$folder.log" 2>&1 9>&- || status=$?
  kill "$ticker" 2>/dev/null || true
  ((status > 128)) || rm -f "$folder/building"
  ((status == 0)) || die "the $1 build failed; the end of $folder.log:"$'\n'"$(tail -n 40 "$folder.log")"
}

# announce NAME
announce() {
  if [[ -d $WORK/$1/hotspot ]]; then
    say "Building what changed in $1"
  else
    say "Building $1 from scratch, about 1,100 VM files; the log is $WORK/$1.log"
  fi
}

# The target jdk-image would also build the demos.
make_image() {
  announce "$1"
  run_make "$1" jmods zip-source release-file
  run_make "$1" jdk-image-only
}

# copy_image FROM NAME
copy_image() {
  mkdir -p "$ROOT/build"
  rsync -a --checksum --delete "$1/" "$ROOT/build/$2/"
}

# install_vm BUILD NAME: puts a build's VM into an image, with the CDS archive that it needs.
install_vm() {
  local server=$ROOT/build/$2/lib/server
  install -m 644 "$WORK/$1/$LIBJVM" "$server/libjvm.so"
  rm -f "$server"/classes*.jsa
  "$ROOT/build/$2/bin/java" -Xshare:dump -XX:+UseG1GC -Xmx128m >/dev/null || die "could not write the CDS archive"
}

require_image() { [[ -x $ROOT/build/jdk/bin/java ]] || die "there is no build/jdk yet; run 'make image' first"; }

install_build_packages
lock_cache
get_source
case ${1:-} in
  image)
    sync_tree
    configure_standstill release
    make_image release
    copy_image "$WORK/release/images/jdk" jdk
    say "The JDK is in build/jdk"
    ;;
  vm)
    require_image
    sync_tree
    configure_standstill release
    announce release
    run_make release hotspot
    install_vm release jdk
    ;;
  fastdebug)
    require_image
    sync_tree
    configure_standstill fastdebug --disable-jvm-feature-jvmci
    announce fastdebug
    # This VM is there for its assertions, and -O3 takes longer to compile than it saves in the tests.
    # The precompiled header takes the flags for C, and is ignored unless they match.
    run_make fastdebug hotspot {C,CXX}_O_FLAG_HIGHEST_JVM=-O1
    copy_image "$ROOT/build/jdk" jdk-fastdebug
    install_vm fastdebug jdk-fastdebug
    ;;
  stock)
    configure stock "$UPSTREAM" --with-version-opt=stock
    make_image stock
    copy_image "$WORK/stock/images/jdk" jdk-stock
    ;;
  source) ;;
  *) die "usage: build.sh image | vm | fastdebug | stock | source" ;;
esac
mkdir -p "$ROOT/build"
ln -sfn "$UPSTREAM" "$ROOT/build/upstream"
