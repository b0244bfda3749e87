/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_WAITMARK_HPP
#define SHARE_DEADLOCK_WAITMARK_HPP

#include "deadlock/waits/waitRecord.hpp"
#include "memory/allocation.hpp"

// Records a wait for the extent of its scope. It stands on the slow paths only,
// just before the thread blocks. It works with the detector off too, because
// jcmd and the API may ask at any time.
class WaitMark : public StackObj {
  static const jlong NoTimeout = -1;

  WaitRecord* const _record;
  jlong             _timeout_millis;

  void begin(WaitRecord::Kind kind, jlong timeout_millis, ObjectMonitor* monitor, ObjectWaiter* node);

public:
  // The arguments of Parker::park.
  WaitMark(JavaThread* current, bool is_absolute, jlong time);
  // Object.wait.
  WaitMark(JavaThread* current, ObjectMonitor* monitor, ObjectWaiter* node, jlong millis);
  // Monitor entry.
  WaitMark(JavaThread* current, ObjectMonitor* monitor);
  // DestroyJavaVM.
  explicit WaitMark(JavaThread* current);

  ~WaitMark();
};

#endif // SHARE_DEADLOCK_WAITMARK_HPP
