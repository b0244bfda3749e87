#!/usr/bin/env bash
# Packs a built JDK as a .tar.gz and a .deb, and builds the jars. See docs/packages.md.
# Usage: dist.sh [--fast] [JDK [FOLDER]]    --fast compresses less; the defaults are build/jdk and build/dist.
# shellcheck source-path=SCRIPTDIR
here=$(dirname "${BASH_SOURCE[0]}")
source "$here/common.sh"
source "$here/packages.sh"
source "$here/maven.sh"

PACKAGE=standstill-17-jdk

release_value() { sed -n "s/^$1=\"\(.*\)\"\$/\1/p" "$JDK/release"; }

# copy_jdk FOLDER: readable by everyone, whatever the builder's umask was.
copy_jdk() {
  mkdir -p "$1"
  cp -a "$JDK/." "$1"
  cp -r "$ROOT/docs" "$1/docs"
  cp "$here/dist/README.md" "$1"
  mkdir "$1/jars"
  cp "$OUT"/*.{jar,pom} "$1/jars"
  chmod -R u+w,go-w,a+rX "$1"
}

write_tarball() {
  local name
  name=standstill-$STANDSTILL_VERSION-jdk$(release_value JAVA_VERSION)-linux-$(release_value OS_ARCH)
  say "Writing $name.tar.gz"
  copy_jdk "$STAGE/$name"
  tar -C "$STAGE" --sort=name --owner=0 --group=0 --numeric-owner -c "$name" |
    gzip -n "-$GZIP_LEVEL" >"$OUT/$name.tar.gz"
  rm -rf "${STAGE:?}/$name"
  sed "s/@NAME@/$name/" "$here/dist/Dockerfile" >"$OUT/Dockerfile"
}

# The API's own sources, over a detector that is never available. Standstill's javac would refuse its own packages.
write_api_jar() {
  local stock sources=("$ROOT"/src/{api,java.base/share/classes,jdk.management/share/classes})
  stock=$(boot_jdk)
  "$stock/bin/javac" --release 17 -Xlint:all -Werror -d "$STAGE/api" "${sources[0]}"/jdk/internal/deadlock/*.java \
    "${sources[1]}"/jdk/{deadlock,internal/deadlock/report}/*.java "${sources[2]}"/jdk/deadlock/management/*.java
  install -D -m 644 -t "$STAGE/api/META-INF" "$ROOT"/{LICENSE,ASSEMBLY_EXCEPTION}
  "$stock/bin/jar" --create --file "$OUT/standstill-api-$STANDSTILL_VERSION.jar" -C "$STAGE/api" .
}

# dependencies FOLDER: the control fields for the shared libraries that the programs there link to, other than their
# own. Those that only a window needs are recommended.
dependencies() {
  local file binaries=() windows=() log=$STAGE/shlibdeps.log
  while read -r file; do
    if [[ $file =~ /lib(awt_xawt|jawt|splashscreen)\.so$ ]]; then
      windows+=("$file")
    elif cmp -s -n 4 "$file" <(printf '\177ELF'); then
      binaries+=("$file")
    fi
  done < <(find "$1/bin" "$1/lib" -type f)
  mkdir -p "$STAGE/debian"
  printf 'Source: %s\n\nPackage: %s\nArchitecture: any\n' "$PACKAGE" "$PACKAGE" >"$STAGE/debian/control"
  (cd "$STAGE" && dpkg-shlibdeps -O "-l$1/lib" "-l$1/lib/server" "${binaries[@]}" -dRecommends "${windows[@]}" \
    2>"$log") | sed -nE 's/^shlibs:(\w+)=/\1: /p' || die "dpkg-shlibdeps failed:"$'\n'"$(tail "$log")"
}

write_deb() {
  local architecture version email depends tree=$STAGE/debian/$PACKAGE
  architecture=$(dpkg --print-architecture)
  version=$STANDSTILL_VERSION+jdk$(release_value JAVA_VERSION)
  email=$(git -C "$ROOT" config user.email 2>/dev/null) || true
  local home=/usr/lib/jvm/standstill-17-$architecture name=${PACKAGE}_${version}_$architecture.deb
  say "Writing $name"
  copy_jdk "$tree$home"
  install -D -m 644 "$ROOT/make/deb/copyright" "$tree/usr/share/doc/$PACKAGE/copyright"
  { echo && sed 's/^$/./; s/^/ /' "$ROOT/ASSEMBLY_EXCEPTION" | sed '1i License: OpenJDK-Assembly-Exception'; } \
    >>"$tree/usr/share/doc/$PACKAGE/copyright"
  mkdir "$tree/DEBIAN"
  depends=$(dependencies "$tree$home")
  (cd "$tree" && find usr -type f -print0 | LC_ALL=C sort -z | xargs -0 md5sum >DEBIAN/md5sums)
  cat >"$tree/DEBIAN/control" <<END
Package: $PACKAGE
Version: $version
Architecture: $architecture
Maintainer: The Standstill authors <${email:-root@localhost}>
Installed-Size: $(du -sk --apparent-size "$tree/usr" | cut -f 1)
$depends
Suggests: fontconfig, libcups2, libpcsclite1
Section: java
Priority: optional
Description: OpenJDK 17 that reports threads that can never wake
 Standstill is a JDK whose garbage collector proves which waiting
 threads are stuck. It is installed in $home,
 beside other JDKs, and does not become the default java.
END
  dpkg-deb --root-owner-group "${DEB_COMPRESSION[@]}" --build "$tree" "$OUT/$name" >/dev/null
}

GZIP_LEVEL=6
DEB_COMPRESSION=(-Zgzip -z6)
if [[ ${1:-} == --fast ]]; then
  GZIP_LEVEL=1
  DEB_COMPRESSION=(-Znone)
  shift
fi
[[ $# -le 2 && ${1:-} != -* ]] || die "usage: dist.sh [--fast] [JDK [FOLDER]]"
JDK=$(realpath -m "${1:-$ROOT/build/jdk}")
DIST=$(realpath -m "${2:-$ROOT/build/dist}")
[[ -x $JDK/bin/java && -f $JDK/release ]] || die "there is no JDK in $JDK; run 'make image' first"
[[ $(release_value IMPLEMENTOR_VERSION) == "Standstill-$STANDSTILL_VERSION" ]] ||
  die "$JDK is not Standstill $STANDSTILL_VERSION; run 'make image'"

install_packages dpkg-dev
require_tools gzip sha256sum tar
require_maven
umask 022
mkdir -p "$ROOT/build" "$DIST"
STAGE=$(mktemp -d "$ROOT/build/dist-stage.XXXXXX")
trap 'rm -rf "$STAGE"' EXIT
OUT=$STAGE/out

say "Building the JUnit extension"
build_extension "$OUT"
JAVA_HOME=$JDK "$here/jar.sh" "$OUT" 2>&1 | sed '/^==> /d' >&2
write_api_jar
write_tarball
if command -v dpkg-shlibdeps >/dev/null; then
  write_deb
else
  say "Not writing a .deb: this system has no dpkg-shlibdeps"
fi
(cd "$OUT" && sha256sum Dockerfile jdeadlock-* standstill-* >SHA256SUMS)

# Only complete files get here, and those of an earlier version go.
rm -f "$DIST"/standstill-*.{tar.gz,deb,jar,pom} "$DIST"/jdeadlock-*.jar
mv "$OUT"/* "$DIST/"
say "The packages are in $DIST"
