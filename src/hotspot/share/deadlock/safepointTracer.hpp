/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SAFEPOINTTRACER_HPP
#define SHARE_DEADLOCK_SAFEPOINTTRACER_HPP

#include "deadlock/pathFinder.hpp"
#include "deadlock/traceHost.hpp"
#include "deadlock/waitSnapshot.hpp"
#include "memory/allocation.hpp"
#include "utilities/exceptions.hpp"
#include "utilities/ticks.hpp"

// An exact check, now, in one pause. It keeps its own marks, so it works under
// any collector that has no load barrier, and in the middle of a G1 cycle.
// There is one at a time: a thread has one slot for it, and it takes some memory.
class SafepointTracer : public CHeapObj<mtDeadlock> {
  friend class VM_DeadlockCheck;

public:
  // Which suspects get a path.
  enum class Explain { None, LongWaits, All };

private:
  const Explain   _explain;
  WaitSnapshot    _snapshot;
  TraceMemory     _memory;
  WaitPaths       _paths;
  RootTable::List _other_roots;
  Tickspan        _paused;

  bool take_snapshot(JavaThread* requester);
  bool trace();
  void explain();
  bool run_at_safepoint(JavaThread* requester);

  explicit SafepointTracer(Explain explain);

public:
  ~SafepointTracer();

  static bool supports_collector();

  // Returns the finished check, for the caller to delete, or NULL if there was no memory for it.
  static SafepointTracer* check(Explain explain);

  // Runs a check, and returns what WaitFactory makes of it: a Wait[], or NULL if there was no memory for the check.
  static oop find_waits(Explain explain, bool is_request, Tickspan* paused, TRAPS);

  WaitSnapshot* snapshot() { return &_snapshot; }
};

#endif // SHARE_DEADLOCK_SAFEPOINTTRACER_HPP
