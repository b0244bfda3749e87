# shellcheck shell=bash
# Runs Maven with a local repository under build/, so that nothing of this project gets into the user's own.

MAVEN_REPOSITORY=$ROOT/build/maven

require_maven() {
  command -v mvn >/dev/null || install_packages maven
  require_tools mvn
}

# maven ARGUMENT...: on the stock JDK, where the extension must compile.
maven() {
  JAVA_HOME=$(boot_jdk) MAVEN_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC ${MAVEN_OPTS:-}" \
    mvn --batch-mode --no-transfer-progress "-Dmaven.repo.local=$MAVEN_REPOSITORY" "$@"
}

# build_extension FOLDER: leaves the JUnit extension's jar and pom there.
build_extension() {
  local name=standstill-junit-$STANDSTILL_VERSION output log
  mkdir -p "$ROOT/build/junit"
  output=$(mktemp -d "$ROOT/build/junit/XXXXXX")
  log=$(maven --file "$ROOT/src/junit/pom.xml" "-Doutput=$output" package 2>&1) ||
    die "the JUnit extension does not build:"$'\n'"$log"
  [[ -f $output/$name.jar ]] || die "the version in src/junit/pom.xml is not $STANDSTILL_VERSION"
  install -D -m 644 "$output/$name.jar" "$1/$name.jar"
  install -m 644 "$ROOT/src/junit/pom.xml" "$1/$name.pom"
  rm -rf "$output"
}
