/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_RECORDER_SHORTLOCK_HPP
#define SHARE_DEADLOCK_RECORDER_SHORTLOCK_HPP

#include "memory/allocation.hpp"
#include "runtime/atomic.hpp"
#include "runtime/thread.hpp"

// Holds a spin lock for a scope that neither blocks nor reaches a safepoint. It stands on the path of
// every event, so it does without the fence of Thread::SpinRelease.
class ShortLocker : public StackObj {
  volatile int* const _lock;

public:
  explicit ShortLocker(volatile int* lock) : _lock(lock) {
    if (Atomic::cmpxchg(_lock, 0, 1) != 0) {
      Thread::SpinAcquire(_lock, "ShortLocker");
    }
  }

  ~ShortLocker() { Atomic::release_store(_lock, 0); }
};

#endif // SHARE_DEADLOCK_RECORDER_SHORTLOCK_HPP
