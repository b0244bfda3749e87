/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/base/deadlockMemory.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "runtime/atomic.hpp"
#include "runtime/os.hpp"

volatile size_t DeadlockMemory::_used = 0;

bool DeadlockMemory::charge(size_t bytes) {
  size_t used = Atomic::add(&_used, bytes);
  if (PartialDeadlockMemoryLimit != 0 && used > PartialDeadlockMemoryLimit) {
    refund(bytes);
    return false;
  }
  return true;
}

void DeadlockMemory::refund(size_t bytes) {
  Atomic::sub(&_used, bytes);
}

void* DeadlockMemory::reallocate(void* block, size_t old_bytes, size_t new_bytes) {
  if (!charge(new_bytes)) {
    return NULL;
  }
  void* result = os::realloc(block, new_bytes, mtDeadlock);
  refund(result == NULL ? new_bytes : old_bytes);
  return result;
}

void DeadlockMemory::free(void* block, size_t bytes) {
  os::free(block);
  refund(bytes);
}
