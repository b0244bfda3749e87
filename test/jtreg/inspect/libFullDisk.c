/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

// Preloaded, it makes every file system look all but full.

#define _GNU_SOURCE
#include <string.h>
#include <sys/statvfs.h>

int statvfs64(const char* path, struct statvfs64* result) {
  memset(result, 0, sizeof(*result));
  result->f_bsize = result->f_frsize = 4096;
  result->f_bfree = result->f_bavail = 1;
  result->f_blocks = 1000;
  return 0;
}
