/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_LIBRARY_THROWERS_HPP
#define SHARE_DEADLOCK_LIBRARY_THROWERS_HPP

#include "memory/allocation.hpp"

class JavaThread;
class WaitSnapshot;

// Which waits a DeadlockException ends.
class Throwers : AllStatic {
  static volatile bool _is_deciding;

public:
  // From the first capture of a search for cycles to its end. Threads may then be bound to throw, and not yet unparked.
  static void set_deciding(bool is_deciding) { _is_deciding = is_deciding; }

  // For a stopped thread that is parked for one of the JDK's locks.
  static bool can_throw(JavaThread* thread);

  // For a stopped thread that is parked where no interrupt ends the wait: whether recovery can.
  static bool can_leave(JavaThread* thread);

  // A thread that is going to throw is not stuck. Call this when the snapshot's owners are resolved.
  static void count_as_awake(WaitSnapshot* snapshot);
};

#endif // SHARE_DEADLOCK_LIBRARY_THROWERS_HPP
