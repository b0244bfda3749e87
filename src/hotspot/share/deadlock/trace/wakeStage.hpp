/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_TRACE_WAKESTAGE_HPP
#define SHARE_DEADLOCK_TRACE_WAKESTAGE_HPP

#include "deadlock/snapshot/waitSnapshot.hpp"
#include "deadlock/trace/heapPainter.hpp"

class PaintGang;

// Follows what can run. When it reaches what a thread waits on, that thread
// could run too: it gets the stage's verdict, and its roots are followed in turn.
//
// There are two stages. The one for Suspect paints Live, and the caller gives it
// the roots. The one for Stranded adds interrupts, and paints Wet. Whoever is
// left after both is dead.
class WakeStage : public HeapPainter {
  TraceHost* const   _host;
  TraceMemory* const _memory;
  ReleaseQueue       _released;
  bool               _has_unreached_queues;
  PaintGang*         _gang;

  void reached_watched(Watch* first, Color was) override;

  void get_help() override;
  void reach_finalizers();
  bool reach_enqueued_references();

  template <typename Function> void unresolved_do(Function function);

public:
  WakeStage(WaitSnapshot* snapshot, TraceHost* host, TraceMemory* memory, WaitVerdict verdict);

  // For the first stage, at a safepoint.
  void set_gang(PaintGang* gang) { _gang = gang; }

  // Whether this stage or an earlier one has reached the object.
  bool has_reached(oop obj) const;

  // These go on until nothing more follows, and return whether anything did.
  bool reach(oop obj);
  bool release(ThreadEntry* entry);
  void release_awake();

  // After visit().
  void propagate();

  // Follows what the collector would hand to running code, although only waiting
  // threads hold it now. Returns false if that did not come to an end.
  bool reach_through_collector();

  // When nothing more follows: notes which of the Probed threads are Alone, and lets their timeouts
  // and Threads count. Returns whether there were any. It must come before strand().
  bool end_probes();

  // The whole second stage, after the first. Returns false if it could not finish.
  bool strand();

  // Whether the trace is whole.
  bool has_succeeded() const { return !_host->has_aborted() && !_memory->has_overflowed(); }
};

#endif // SHARE_DEADLOCK_TRACE_WAKESTAGE_HPP
