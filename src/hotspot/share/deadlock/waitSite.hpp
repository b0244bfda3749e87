/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_WAITSITE_HPP
#define SHARE_DEADLOCK_WAITSITE_HPP

#include "memory/allocation.hpp"

class JavaThread;

// What the top frames of a blocked thread say about its wait.
// The thread must be stopped, at a safepoint or in a handshake.
class WaitSite : public StackObj {
public:
  enum Kind {
    Unknown,
    Park,            // Anyone who has the Thread may be meant to unpark it.
    ConcurrentPark,  // In java.util.concurrent, which wakes through the blocker.
    Wait,
    Join,
    Timer,           // The thread of a java.util.Timer that has no task.
    Collector        // In java.lang.ref, waiting for the collector.
  };

private:
  Kind _kind;
  bool _interruptible;
  bool _in_condition;
  bool _idle;

  void read_park(JavaThread* thread);
  void read_wait(JavaThread* thread);

public:
  // For a thread that is parked or in Object.wait.
  explicit WaitSite(JavaThread* thread);

  Kind kind() const          { return _kind; }
  bool interruptible() const { return _interruptible; }
  bool in_condition() const  { return _in_condition; }

  // A ForkJoinPool's worker that waits for a task.
  bool idle() const          { return _idle; }

  // Guesses from method names that the thread waits for work, in any library's pool. Good enough for hints.
  static bool looks_idle(JavaThread* thread);
};

#endif // SHARE_DEADLOCK_WAITSITE_HPP
