#!/usr/bin/env bash
# Checks the links in the Markdown files under a folder. Each must name a file in that folder, and a heading of it.
# Usage: links.sh FOLDER [FILE...]
set -euo pipefail
top=$(realpath "$1")
cd "$top"
pages=("${@:2}")
((${#pages[@]})) || mapfile -t pages < <(find . -name '*.md')

anchors() { sed -n 's/^#\+ //p' "$1" | tr '[:upper:] ' '[:lower:]-' | tr -cd 'a-z0-9\n-'; }

status=0
while IFS=: read -r page link; do
  link=${link#](} link=${link%)}
  target=$(realpath -m "$(dirname "$page")/${link%%#*}")
  [[ $link != \#* ]] || target=$top/$page
  if [[ $target != "$top"/* || ! -e $target ]] ||
    { [[ $link == *#* ]] && ! grep -qxF -- "${link#*#}" < <(anchors "$target"); }; then
    echo "$page: dead link $link"
    status=1
  fi
done < <(grep -HoE '\]\([^):]+\)' "${pages[@]}")
exit "$status"
