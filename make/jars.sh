# shellcheck shell=bash
# Fetches jars from Maven Central into the cache, through Maven and the user's settings for it.

COPY_GOAL=org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy

# fetch_jar GROUP:ARTIFACT:VERSION SHA256: prints the jar's path in the cache.
fetch_jar() {
  local name=${1#*:} scratch log
  local jar=$CACHE/jars/${name//:/-}.jar
  if [[ ! -f $jar ]] || ! sha256sum --check --status <<<"$2  $jar"; then
    command -v mvn >/dev/null || install_packages maven
    require_tools mvn
    say "Fetching $1"
    mkdir -p "$CACHE/jars"
    scratch=$(mktemp -d "$CACHE/jars/partial.XXXXXX")
    log=$(cd "$scratch" && JAVA_HOME=$(boot_jdk) mvn --batch-mode --quiet "$COPY_GOAL" "-Dartifact=$1" \
      "-DoutputDirectory=$scratch" 2>&1) || die "could not fetch $1:"$'\n'"$log"
    sha256sum --check --status <<<"$2  $scratch/${jar##*/}" || die "$1 does not have the expected SHA-256"
    mv "$scratch/${jar##*/}" "$jar"
    rm -rf "$scratch"
  fi
  echo "$jar"
}

# fetch_jars LIST FOLDER: LIST has lines of coordinates and SHA-256. Leaves each jar in FOLDER as ARTIFACT.jar.
fetch_jars() {
  local coordinates checksum jar artifact
  mkdir -p "$2"
  while read -r coordinates checksum; do
    [[ -n $coordinates && $coordinates != \#* ]] || continue
    jar=$(fetch_jar "$coordinates" "$checksum" </dev/null)
    artifact=${coordinates#*:}
    cmp -s "$jar" "$2/${artifact%%:*}.jar" || cp "$jar" "$2/${artifact%%:*}.jar"
  done <"$1"
}
