/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SERVICE_DETECTORTHREAD_HPP
#define SHARE_DEADLOCK_SERVICE_DETECTORTHREAD_HPP

#include "deadlock/service/checkSchedule.hpp"
#include "deadlock/service/javaReporter.hpp"
#include "deadlock/trace/safepointTracer.hpp"
#include "memory/allocation.hpp"
#include "runtime/atomic.hpp"

class G1DeadlockCheck;
class Monitor;

// The VM's service thread for the automatic checks. It sizes the G1 tracer's tables,
// has the threads looked at, forces a check when one is due, and has the results reported.
class DetectorThread : public CHeapObj<mtDeadlock> {
  static DetectorThread*      _instance;
  static JavaThread* volatile _thread;
  static Monitor*             _lock;
  static bool                 _is_woken;
  static volatile uint        _exits_requested;
  static volatile uint        _exits_served;
  static volatile bool        _is_halting;
  static volatile bool        _has_backlog;

  G1DeadlockCheck* const _g1;  // NULL under other collectors
  CheckSchedule          _schedule;
  CheckBudget            _owners_budget;
  uint64_t               _checked_candidates;
  jlong                  _next_look_millis;
  jlong                  _cpu_millis_at_force;
  bool                   _has_warned;

  static void entry(JavaThread* thread, TRAPS);

  void serve(TRAPS);
  void stand_by();
  void serve_exit(TRAPS);
  void rest();
  void look(TRAPS);
  void check_owners(TRAPS);
  void force_check(TRAPS);
  void arm_g1();
  void report_g1(TRAPS);
  void check_at_safepoint(SafepointTracer::Scope scope, TRAPS);
  void report(Handle waits, TracerKind tracer, CheckTrigger trigger, TRAPS);
  void note_failure(const char* what);

  explicit DetectorThread(G1DeadlockCheck* g1);

public:
  // May be called again if it throws.
  static void initialize(TRAPS);
  static bool is_started() { return Atomic::load_acquire(&_thread) != NULL; }

  // From any thread.
  static void wake();

  // From any thread. Has a check forced after so long, as far as the schedule allows.
  static void check_again(jlong millis);

  // Some output has not been taken. Another check may never come, so this thread tries again at its next turn.
  static void note_backlog() { Atomic::store(&_has_backlog, true); }

  // Has the check at exit made, and waits for it unless this thread turns out to be blocked.
  static void check_at_exit(JavaThread* current);

  // Ends the VM for ExitOnPartialDeadlock. A thread in check_at_exit does not overtake it with another status.
  static void halt(JavaThread* current);
};

#endif // SHARE_DEADLOCK_SERVICE_DETECTORTHREAD_HPP
