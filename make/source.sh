# shellcheck shell=bash
# Gets the OpenJDK source into the cache. Each distinct source has a folder of its own there.

DEBIAN_VERSION=17.0.19+10-1~deb12u2
TARBALL=openjdk-17_17.0.19+10.orig.tar.xz
TARBALL_SHA256=7a61915b168dfb9b45413140d78e38dc5b5250d99d1d99fef7136bf9fd45a07c

sha256() { sha256sum "$@" | cut -d ' ' -f 1; }

# Downloads with a private apt configuration, from the mirror that the user's own configuration names.
download_tarball() {
  local apt=$CACHE/downloads/apt mirror
  is_debian_12 || die "the source is downloaded only on Debian 12; here, give a jdk17u tree or tarball with JDK_SOURCE="
  # shellcheck disable=SC2016  # apt expands the format.
  mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' 'Release: bookworm' 'Component: main' |
    sed -n 1p)
  [[ -n $mirror ]] || die "apt names no mirror for Debian bookworm; give the source with JDK_SOURCE="
  say "Downloading the OpenJDK 17 source (65 MB)"
  rm -rf "$apt"
  mkdir -p "$apt"/{lists/partial,cache/archives/partial,parts}
  echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror bookworm main" >"$apt/sources.list"
  local options=(-qq -o "Dir::Etc::sourcelist=$apt/sources.list" -o "Dir::Etc::sourceparts=$apt/parts"
    -o "Dir::State::lists=$apt/lists" -o "Dir::Cache=$apt/cache" -o "APT::Sandbox::User=$(id -un)")
  (cd "$apt" && apt-get "${options[@]}" update &&
    apt-get "${options[@]}" source --download-only --only-source "openjdk-17=$DEBIAN_VERSION") >&2 ||
    die "could not download openjdk-17 $DEBIAN_VERSION; give a jdk17u tree or tarball with JDK_SOURCE="
  [[ $(sha256 "$apt/$TARBALL") == "$TARBALL_SHA256" ]] || die "$TARBALL does not have the expected SHA-256"
  mv "$apt/$TARBALL" "$CACHE/downloads/"
  rm -rf "$apt"
}

source_key() {
  if [[ -z ${JDK_SOURCE:-} ]]; then
    echo "$TARBALL_SHA256"
  elif [[ -d $JDK_SOURCE ]]; then
    (cd "$JDK_SOURCE" && find make src -type f -print0 | LC_ALL=C sort -z | xargs -0 sha256sum | sha256)
  else
    sha256 "$JDK_SOURCE"
  fi
}

unpack_source() {
  local into=$1 tarball=${JDK_SOURCE:-$CACHE/downloads/$TARBALL}
  rm -rf "$into"
  mkdir -p "$into"
  if [[ -d $tarball ]]; then
    rsync -a --exclude=/.git --exclude=/build "$tarball/" "$into/"
    return
  fi
  if [[ -z ${JDK_SOURCE:-} && (! -f $tarball || $(sha256 "$tarball") != "$TARBALL_SHA256") ]]; then
    download_tarball
  fi
  say "Unpacking $tarball"
  tar -xf "$tarball" -C "$into" --strip-components=1 --no-same-owner || die "could not unpack $tarball"
}

require_jdk17u() {
  if [[ ! -d $1/src/hotspot ]] || ! grep -qs '^DEFAULT_VERSION_FEATURE=17$' "$1/make/conf/version-numbers.conf"; then
    die "${JDK_SOURCE:-$TARBALL} is not the source of OpenJDK 17 with HotSpot"
  fi
}

# Sets WORK, this source's folder in the cache, and UPSTREAM, the untouched source in it.
get_source() {
  [[ -z ${JDK_SOURCE:-} || -e $JDK_SOURCE ]] || die "JDK_SOURCE=$JDK_SOURCE does not exist"
  [[ ! -d ${JDK_SOURCE:-} ]] || require_jdk17u "$JDK_SOURCE"
  local key
  key=$(source_key)
  WORK=$CACHE/${key:0:12}
  UPSTREAM=$WORK/upstream
  if [[ ! -d $UPSTREAM ]]; then
    unpack_source "$UPSTREAM.partial"
    require_jdk17u "$UPSTREAM.partial"
    mv "$UPSTREAM.partial" "$UPSTREAM"
  fi
}
