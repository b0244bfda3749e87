/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SNAPSHOT_WAITER_HPP
#define SHARE_DEADLOCK_SNAPSHOT_WAITER_HPP

#include "oops/oopsHierarchy.hpp"
#include "utilities/globalDefinitions.hpp"

class JavaThread;

// The values are shared with jdk.internal.deadlock.rules.Wait.
enum class WaitKind : uint8_t { Park, Wait, Monitor, Join, ClassInit };

// A thread, and what it waits for.
struct Waiter {
  JavaThread* thread;
  uint64_t    epoch;
  WaitKind    kind;
  const void* source;  // the ObjectMonitor, or the InstanceKlass that is being initialized, if any

  // Addresses, good only until objects move.
  oop thread_obj;
  oop blocker;
  oop condition_lock;  // the synchronizer whose Condition the thread is in, if any
  oop node;            // its node in an AbstractQueuedSynchronizer or Condition, if any
};

#endif // SHARE_DEADLOCK_SNAPSHOT_WAITER_HPP
