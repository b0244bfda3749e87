/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_TRACE_PAINTGANG_HPP
#define SHARE_DEADLOCK_TRACE_PAINTGANG_HPP

#include "deadlock/base/deadlockMemory.hpp"
#include "deadlock/trace/traceStack.hpp"
#include "gc/shared/workgroup.hpp"

class HeapPainter;
class WatchTable;
struct TraceMemory;

// Lends the collector's workers to the first stage of a check at a safepoint.
//
// It works in rounds. Each worker gets a share of the stage's stack, and paints Live until one of them
// has run dry. They leave to the stage whatever is more than paint: watched objects, classes and loaders.
class PaintGang : public AbstractGangTask {
  static const int Capacity = 8 * K;

  struct Worker {
    TraceStack::Task tasks[Capacity];
    oopDesc*         left[Capacity];  // reached, and not painted
    int              task_count;
    int              left_count;
    size_t           objects;         // scanned in this round
    char             padding[DEFAULT_CACHE_LINE_SIZE];
  };

  WorkGang* const         _gang;
  const WatchTable* const _watches;
  TraceMemory* const      _memory;
  DeadlockArray<Worker>   _workers;
  volatile bool           _is_round_over;

  bool deal();

public:
  // The gang may be NULL.
  PaintGang(WorkGang* gang, const WatchTable* watches, TraceMemory* memory);

  // Runs rounds for as long as they pay.
  void help(HeapPainter* stage);

  void work(uint worker_id) override;
};

#endif // SHARE_DEADLOCK_TRACE_PAINTGANG_HPP
