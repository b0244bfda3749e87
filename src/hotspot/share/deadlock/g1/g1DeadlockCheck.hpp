/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_G1_G1DEADLOCKCHECK_HPP
#define SHARE_DEADLOCK_G1_G1DEADLOCKCHECK_HPP

#include "deadlock/snapshot/waitSnapshot.hpp"
#include "deadlock/trace/traceHost.hpp"
#include "memory/allocation.hpp"
#include "utilities/ticks.hpp"

class G1CMTask;
class G1ConcurrentMark;

// The state of the G1 tracer, which passes between the detector thread and the collector.
class G1DeadlockCheck : public CHeapObj<mtDeadlock> {
public:
  enum class State {
    Unarmed,   // The detector thread has it. A cycle that starts now is no check.
    Armed,     // The next concurrent-start pause takes it.
    Snapshot,  // in that pause
    Marking,   // The snapshot holds roots that nobody has marked.
    Marked,    // The collector needs nothing more from it.
    Done       // The cycle has ended, and the detector thread has it again.
  };

private:
  // A worker greys the roots of the threads that it releases, which can release more.
  struct Worker {
    ReleaseQueue released;
    bool         is_greying;
    char         padding[DEFAULT_CACHE_LINE_SIZE];
  };

  G1ConcurrentMark* const _cm;
  void (* const           _when_done)();
  volatile State          _state;
  WaitSnapshot            _snapshot;
  TraceMemory             _memory;
  DeadlockArray<Worker>   _workers;

  bool        _is_cycle_forced;  // the latest cycle, even if it is no check
  bool        _is_forced;
  const char* _failure;
  jlong       _longest_young_wait;
  Tickspan    _pause_time;
  Tickspan    _concurrent_time;

  bool reserve();
  bool yield();
  void grey_released(G1CMTask* task, bool may_yield);
  bool repeat_known_verdicts();
  void grey_snapshot();

  explicit G1DeadlockCheck(void (*when_done)());

public:
  // The collector calls the function whenever the check is Done.
  static G1DeadlockCheck* create(void (*when_done)());

  State state() const;
  void set_state(State state);

  WaitSnapshot* snapshot() { return &_snapshot; }

  // The collector's side. See G1DeadlockTracer.
  void begin_snapshot();
  void end_snapshot(bool will_mark);
  void before_marking();
  bool scan_watched(G1CMTask* task, oop obj);
  void after_marking();
  void end_cycle();
  bool is_cycle_forced() const { return _is_cycle_forced; }

  // The detector thread's side.

  // Sizes the tables for the threads that there are now, unless a cycle has them. False if there is no memory.
  bool arm();

  // Asks G1 for a cycle. It may have to be asked again.
  bool can_force_cycle() const;
  void force_cycle();

  // When Done.
  bool is_forced() const     { return _is_forced; }
  bool is_conclusive() const { return _failure == NULL; }
  void log() const;

  // Young objects are live by definition. This is the longest wait that they kept the check from judging.
  jlong longest_young_wait() const { return _longest_young_wait; }
};

#endif // SHARE_DEADLOCK_G1_G1DEADLOCKCHECK_HPP
