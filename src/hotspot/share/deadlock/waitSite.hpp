/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_WAITSITE_HPP
#define SHARE_DEADLOCK_WAITSITE_HPP

#include "utilities/globalDefinitions.hpp"

class JavaThread;

// What the top frames of a blocked thread say about its wait.
// The thread must be stopped, at a safepoint or in a handshake.
// It reads no object, so it serves while the collector moves them.
class WaitSite {
public:
  enum Kind : uint8_t {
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
  bool _in_task;
  bool _idle;

  void read_park(JavaThread* thread);
  void read_wait(JavaThread* thread);

public:
  WaitSite() : _kind(Unknown), _interruptible(true), _in_condition(false), _in_task(false), _idle(false) {}

  // Unknown for a thread that is neither parked nor in Object.wait.
  explicit WaitSite(JavaThread* thread);

  Kind kind() const          { return _kind; }
  bool is_park() const       { return _kind == Park || _kind == ConcurrentPark; }
  bool interruptible() const { return _interruptible; }
  bool in_condition() const  { return _in_condition; }
  bool in_task() const       { return _in_task; }  // waits for a ForkJoinTask

  // A ForkJoinPool's worker that waits for a task.
  bool idle() const          { return _idle; }

  // Guesses from method names that the thread waits for work, in any library's pool. Good enough for hints.
  static bool looks_idle(JavaThread* thread);
};

#endif // SHARE_DEADLOCK_WAITSITE_HPP
