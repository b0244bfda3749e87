/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/* Preloaded, it refuses large writable mappings, as strict overcommit does, while there is a file named "refusing". */

#define _GNU_SOURCE
#include <errno.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

void* mmap(void* address, size_t length, int protection, int flags, int fd, off_t offset) {
  if (length >= 100 << 20 && (protection & PROT_WRITE) != 0 && access("refusing", F_OK) == 0) {
    errno = ENOMEM;
    return MAP_FAILED;
  }
  return (void*) syscall(SYS_mmap, address, length, protection, flags, fd, offset);
}

void* mmap64(void* address, size_t length, int protection, int flags, int fd, off64_t offset) {
  return mmap(address, length, protection, flags, fd, offset);
}
