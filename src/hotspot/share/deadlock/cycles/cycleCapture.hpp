/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_CYCLES_CYCLECAPTURE_HPP
#define SHARE_DEADLOCK_CYCLES_CYCLECAPTURE_HPP

#include "deadlock/library/threadCapture.hpp"
#include "deadlock/snapshot/waiter.hpp"

// Reads what only the stack of a member of a cycle can tell.
class CycleCapture : public ThreadCapture {
  Waiter _member;
  bool   _is_join;
  bool   _can_throw;

public:
  // Needs a ResourceMark and a HandleMark.
  CycleCapture(uint64_t epoch, WaitKind kind, TRAPS);

  // Returns a jdk.internal.deadlock.vm.RawStack, or NULL if the thread has moved.
  // The caller keeps the thread from being deleted.
  oop take(JavaThread* thread, TRAPS);

  void do_thread(Thread* thread) override;
};

#endif // SHARE_DEADLOCK_CYCLES_CYCLECAPTURE_HPP
