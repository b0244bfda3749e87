/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "jvm.h"
#include "deadlock/base/pathPattern.hpp"
#include "runtime/arguments.hpp"
#include "runtime/os.hpp"
#include "services/management.hpp"
#include "utilities/ostream.hpp"

bool PathPattern::expand(const char* pattern, char* path, size_t size) {
  time_t seconds = Management::vm_init_done_time() / MILLIUNITS;
  struct tm fields;
  char started[32];
  strftime(started, sizeof(started), "%Y-%m-%d_%H-%M-%S", os::localtime_pd(&seconds, &fields));

  stringStream dated;
  for (const char* next = pattern; *next != '\0';) {
    size_t length = next[0] == '%' && next[1] != '\0' ? 2 : 1;
    if (length == 2 && next[1] == 't') {
      dated.print_raw(started);
    } else {
      dated.write(next, length);
    }
    next += length;
  }
  return Arguments::copy_expand_pid(dated.base(), dated.size(), path, size);
}
