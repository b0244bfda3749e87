/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/* Preloaded, it makes each long write to a file named *.hung wait until there is a file named "mended". */

#define _GNU_SOURCE
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

ssize_t write(int fd, const void* bytes, size_t length) {
  char link[64];
  char path[4096] = "";
  snprintf(link, sizeof(link), "/proc/self/fd/%d", fd);
  if (length > 16 && readlink(link, path, sizeof(path) - 1) > 0 && strstr(path, ".hung") != NULL) {
    while (access("mended", F_OK) != 0) {
      usleep(10000);
    }
  }
  return syscall(SYS_write, fd, bytes, length);
}
