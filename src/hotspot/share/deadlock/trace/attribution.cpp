/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/snapshot/waitSnapshot.hpp"
#include "deadlock/trace/attribution.hpp"
#include "deadlock/trace/heapPainter.hpp"

template <typename Function>
static void stuck_waiters_do(WaitSnapshot* snapshot, const Watch* first, Function function) {
  for (const Watch* watch = first; watch != NULL; watch = snapshot->watches()->next(watch)) {
    ThreadEntry* waiter = watch->kind == Watch::Signal ? snapshot->at(watch->value) : NULL;
    // The Ref of a wait for a lock lists its holders only.
    if (waiter != NULL && waiter->is_stuck() && !waiter->has(ThreadEntry::Owned)) {
      function(waiter);
    }
  }
}

// Adds one thread to the Ref of each thread whose blocker it reaches.
class ReferrerPainter : public HeapPainter {
  const ThreadEntry* const _referrer;
  const bool               _retires;

  void reached_watched(Watch* first, Color was) override {
    // The object's waiters reach it too, so one visit more than Ref holds has filled every Ref.
    const int MaxVisits = ThreadEntry::MaxReferences + 2;
    if (first->visits == MaxVisits) {
      return;
    }
    bool is_last = ++first->visits == MaxVisits || (_retires && was == Color::Dry);
    stuck_waiters_do(_snapshot, first, [&](ThreadEntry* waiter) {
      if (waiter != _referrer) {
        waiter->add_reference(_snapshot->index_of(_referrer));
      }
      if (is_last) {
        waiter->set(ThreadEntry::Capped);
      }
    });
  }

public:
  ReferrerPainter(WaitSnapshot* snapshot, TraceHost* host, TraceMemory* memory, ThreadEntry* referrer, bool retires) :
    HeapPainter(snapshot, host, memory, &memory->survey_stack,
                Brush(WeakEdges).turns(Color::None, Color::Wet).turns(Color::Dry, retires ? Color::Live : Color::Wet)),
    _referrer(referrer), _retires(retires) {}
};

// Finds the threads that wait for a task in a saturated pool's queue.
class QueuedTaskPainter : public HeapPainter {
  void reached_watched(Watch* first, Color was) override {
    stuck_waiters_do(_snapshot, first, [](ThreadEntry* waiter) { waiter->set(ThreadEntry::QueuedTask); });
  }

public:
  QueuedTaskPainter(WaitSnapshot* snapshot, TraceHost* host, TraceMemory* memory) :
    HeapPainter(snapshot, host, memory, &memory->survey_stack, Brush(WeakEdges).turns(Color::None, Color::Wet)) {}
};

void Attribution::run(WaitSnapshot* snapshot, TraceHost* host, TraceMemory* memory) {
  auto stuck_do = [&](auto function) {
    snapshot->entries_do([&](ThreadEntry* entry) {
      if (entry->is_stuck()) {
        function(entry);
      }
    });
  };

  PaintMap* map = &memory->map;
  map->repaint_all(Color::Wet, Color::None, host);

  QueuedTaskPainter queued(snapshot, host, memory);
  stuck_do([&](ThreadEntry* entry) {
    if (entry->pool_queue != NULL) {
      queued.paint(entry->pool_queue);
    }
  });
  map->repaint_all(Color::Wet, Color::None, host);

  HeapPainter dryer(snapshot, host, memory, &memory->survey_stack, Brush(WeakEdges).turns(Color::Wet, Color::Dry));
  size_t budget = 128 * K;  // in objects
  size_t work = 0;
  stuck_do([&](ThreadEntry* entry) {
    ReferrerPainter painter(snapshot, host, memory, entry, work > budget);
    painter.paint_roots(entry);
    if (painter.objects() > map->repaint_all_cost()) {
      map->repaint_all(Color::Wet, Color::Dry, host);
    } else {
      dryer.paint_roots(entry);
    }
    entry->retained_bytes = painter.fresh_bytes();
    work += painter.objects();
    budget += painter.fresh_bytes() / (2 * HeapWordSize);
  });
}
