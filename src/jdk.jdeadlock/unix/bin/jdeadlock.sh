#!/bin/bash
#
# Copyright (c) 2026, the Standstill authors.
# SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
#

# Starts jdeadlock. A JVM that cannot start exits with status 1, which for this tool means a deadlock.
# So this tries first whether it can, which the JDK's native launcher does not.

self=$0
[[ $self == */* && ! -L $self ]] || self=$(readlink -f -- "$self")
java=${self%/*}/java

options=(-Xms8m)
arguments=()
while (($#)) && [[ $1 != -- ]]; do
  if [[ $1 == -J?* ]]; then options+=("${1#-J}"); else arguments+=("$1"); fi
  shift
done
main=(-m jdk.jdeadlock/jdk.jdeadlock.Main)

if ! failure=$("$java" "${options[@]}" --dry-run "${main[@]}" 2>&1 </dev/null); then
  printf '%s\njdeadlock: its JVM cannot start\n' "$failure" >&2
  exit 3
fi
exec "$java" "${options[@]}" "${main[@]}" "${arguments[@]}" "$@"
