/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_G1_G1LEFTOVERTRACE_HPP
#define SHARE_DEADLOCK_G1_G1LEFTOVERTRACE_HPP

#include "deadlock/trace/traceHost.hpp"
#include "deadlock/trace/wakeStage.hpp"

class G1CMTask;
class G1CollectedHeap;
class G1ConcurrentMark;

// Reaches a verdict on the threads that G1's marking has left. It runs on the
// marking thread, beside the application, and traces only unmarked objects: old
// ones, which stay where they are. It paints a side map, so that weak references
// clear as they would have.
//
// Why the application cannot hide a path from it: a mutator logs each reference
// that it overwrites, and each that it takes from a weak source. If a flush of
// those logs, begun after all tracing, holds nothing unreached, then the trace has
// the whole of what running code had at the snapshot, or has got since. What is
// left can change only when a waiter in it wakes, and that moves the waiter's epoch.
class G1LeftoverTrace : public TraceHost {
  G1CollectedHeap* const  _heap;
  G1ConcurrentMark* const _cm;
  G1CMTask* const         _task;
  WaitSnapshot* const     _snapshot;
  TraceMemory* const      _memory;
  WakeStage               _stage;

  template <typename Function> void discovered_referents_do(ReferenceType type, Function function);
  void reach_weak_sources();
  bool catch_up();
  bool settle();

public:
  G1LeftoverTrace(WaitSnapshot* snapshot, TraceMemory* memory, G1CMTask* task);

  // Returns NULL if the snapshot's verdicts hold, or else why not.
  const char* run();

  bool is_marked(oop obj) const override;
  void yield() override;
  void finalizable_objects_do(ObjectClosure* closure) override;
};

#endif // SHARE_DEADLOCK_G1_G1LEFTOVERTRACE_HPP
