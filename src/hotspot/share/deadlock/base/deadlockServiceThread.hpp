/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_BASE_DEADLOCKSERVICETHREAD_HPP
#define SHARE_DEADLOCK_BASE_DEADLOCKSERVICETHREAD_HPP

#include "runtime/thread.hpp"

// A hidden thread of the detector's. The Serviceability Agent knows a thread by its exact class,
// so this one has no subclass.
class DeadlockServiceThread final : public JavaThread {
  explicit DeadlockServiceThread(ThreadFunction entry) : JavaThread(entry) {}

public:
  static JavaThread* start(const char* name, ThreadFunction entry, TRAPS);

  bool is_hidden_from_external_view() const override { return true; }
};

#endif // SHARE_DEADLOCK_BASE_DEADLOCKSERVICETHREAD_HPP
