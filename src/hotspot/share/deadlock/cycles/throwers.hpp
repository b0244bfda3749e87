/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_CYCLES_THROWERS_HPP
#define SHARE_DEADLOCK_CYCLES_THROWERS_HPP

#include "memory/allocation.hpp"

class JavaThread;
class WaitSnapshot;

// Which waits for a lock a DeadlockException ends.
class Throwers : AllStatic {
public:
  // For a stopped thread that is parked for one of the JDK's locks.
  static bool can_throw(JavaThread* thread);

  // A thread that is going to throw is not stuck. Call this when the snapshot's owners are resolved.
  static void count_as_awake(WaitSnapshot* snapshot);
};

#endif // SHARE_DEADLOCK_CYCLES_THROWERS_HPP
