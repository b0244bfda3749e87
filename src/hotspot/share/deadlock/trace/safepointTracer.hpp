/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_TRACE_SAFEPOINTTRACER_HPP
#define SHARE_DEADLOCK_TRACE_SAFEPOINTTRACER_HPP

#include "deadlock/snapshot/waitSnapshot.hpp"
#include "deadlock/trace/pathFinder.hpp"
#include "deadlock/trace/traceHost.hpp"
#include "memory/allocation.hpp"
#include "utilities/ticks.hpp"

// An exact check, now, in one pause. It keeps its own marks, so it works under
// any collector that has no load barrier, and in the middle of a G1 cycle.
// There is one at a time: a thread has one slot for it, and it takes some memory.
class SafepointTracer : public CHeapObj<mtDeadlock> {
  friend class SafepointCheck;
  friend class VM_DeadlockCheck;

public:
  enum class Scope {
    Owners,  // Every object counts as reached, so the pause does not grow with the heap.
    Heap,
    Paths    // The heap, and a path for each suspect of the application's.
  };

private:
  static const JavaThread* _bystander;

  const Scope     _scope;
  WaitSnapshot    _snapshot;
  TraceMemory     _memory;
  WaitPaths       _paths;
  RootTable::List _other_roots;
  Tickspan        _paused;

  bool take_snapshot(JavaThread* requester);
  void follow_owners();
  bool trace();
  void explain();
  bool run_at_safepoint(JavaThread* requester);
  bool run();

  explicit SafepointTracer(Scope scope);
  ~SafepointTracer();

public:
  static bool supports_collector();

  // Names the thread that holds threads and blockers only to report them, and wakes none of them.
  static void set_bystander(const JavaThread* thread) { _bystander = thread; }
};

// Runs the SafepointTracer, and keeps its results, and its turn, for a scope.
class SafepointCheck : public StackObj {
  SafepointTracer* const _tracer;
  const bool             _succeeded;

public:
  explicit SafepointCheck(SafepointTracer::Scope scope);
  ~SafepointCheck() { delete _tracer; }

  // False if there was no memory for the check, which then has no results.
  bool succeeded() const { return _succeeded; }

  WaitSnapshot* snapshot() const { return &_tracer->_snapshot; }
  const WaitPaths* paths() const { return &_tracer->_paths; }
  Tickspan paused() const        { return _tracer->_paused; }
};

#endif // SHARE_DEADLOCK_TRACE_SAFEPOINTTRACER_HPP
