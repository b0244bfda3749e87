/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_RECORDER_STEERING_HPP
#define SHARE_DEADLOCK_RECORDER_STEERING_HPP

#include "memory/allocation.hpp"

class JavaThread;

// Makes a predicted deadlock happen, for jdeadlock confirm. It uses the recorder's hooks in its stead.
//
// -XX:DeadlockSteering has a gate for each party of the deadlock: a place, just before or just after a
// lock or a permit is taken. A thread that comes to a free gate is held until every gate has been
// reached, or until the time is up. That only delays it, so a hang that follows is the program's own.
// A held thread counts as running. jdk.jdeadlock.confirm.Plan writes the value.
class Steering : AllStatic {
  static bool _is_on;

public:
  enum class Side : char { Before = 'b', After = 'a' };

  static bool is_on() { return _is_on; }

  // Ends the VM if the value is not a plan.
  static void initialize();

  // Returns whether the thread has come to a gate. It must then call hold().
  static bool arrive(JavaThread* current, Side side, bool at_monitor_entry);

  // These may reach a safepoint.
  static void hold(JavaThread* current);
  static void pass(JavaThread* current, Side side, bool at_monitor_entry);
};

#endif // SHARE_DEADLOCK_RECORDER_STEERING_HPP
