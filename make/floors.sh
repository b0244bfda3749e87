#!/usr/bin/env bash
# Checks that each folder of floors.txt uses only those below it. Prints what does not.
# shellcheck source-path=SCRIPTDIR
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
cd "$ROOT"

# Prints each file under a folder with the folder of each of its includes or imports, both relative to that one.
uses() {
  local prefix=${1#*/share/}
  prefix=${prefix#classes/}
  (cd "$1" && grep -rE "^(#include \"|import (static )?)${prefix//\//[./]}[./]" .) |
    sed -E "s|^\./||; s|:[^\"]*[\" ]${prefix//\//[./]}| |; s|/[^/ ]*\"$||; s|( [a-z.]*)\.[A-Z].*|\1|; s| [./]| |" |
    while read -r file folder; do echo "$file ${folder//.//}"; done
}

status=0
while read -r top floors; do
  top=${top%:}
  declare -A height=()
  for floor in $floors .; do
    height[$floor]=${#height[@]}
  done
  while read -r folder; do
    [[ -v height[$folder] ]] || die "$top/$folder is not in make/floors.txt"
  done < <(cd "$top" && find . -type f -printf '%h\n' | sed 's|^\./||' | sort -u)
  while read -r file used; do
    if ((${height[${used:-.}]} > ${height[$(dirname "$file")]})); then
      echo "$top/$file uses ${used:-the top folder}, which is above it"
      status=1
    fi
  done < <(uses "$top")
done < <(grep '^src' make/floors.txt)
exit "$status"
