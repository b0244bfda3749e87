/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/library/throwers.hpp"
#include "deadlock/snapshot/waitSnapshot.hpp"
#include "oops/method.hpp"
#include "runtime/vframe.inline.hpp"

volatile bool Throwers::_is_deciding = false;

// These take a lock half way through a change, and would leave their queue or pool broken.
static bool must_not_fail(const Method* method) {
  static const char* const Queue = "java/util/concurrent/LinkedBlockingQueue";
  static const char* const Pool = "java/util/concurrent/ThreadPoolExecutor";
  static const char* const methods[][2] = {
    {Queue, "fullyLock"}, {Queue, "signalNotEmpty"}, {Queue, "signalNotFull"},
    {Pool, "addWorker"}, {Pool, "addWorkerFailed"}, {Pool, "processWorkerExit"}, {Pool, "tryTerminate"}
  };
  for (const char* const* names : methods) {
    if (method->name()->equals(names[1]) && method->method_holder()->name()->equals(names[0])) {
      return true;
    }
  }
  return false;
}

// A timed wait is no edge, and Condition.await must end with the lock held.
bool Throwers::can_throw(JavaThread* thread) {
  vframeStream frames(thread);
  frames.next();  // Unsafe.park
  for (; !frames.at_end() && JdkLayout::is_concurrent(frames.method()->method_holder()); frames.next()) {
    const Method* method = frames.method();
    if (method->name()->equals("parkNanos") || method->method_holder() == JdkLayout::Condition_klass ||
        must_not_fail(method)) {
      return false;
    }
  }
  return true;
}

// Follows the owners from one entry. In doubt, they lead back to it.
class CycleSearch : public StackObj {
  static const int MaxVisits = 64;

  const WaitSnapshot* const _snapshot;
  int                       _visited[MaxVisits];
  int                       _count;

  bool add(int index) {
    for (int i = 0; i < _count; i++) {
      if (_visited[i] == index) {
        return true;
      }
    }
    if (_count == MaxVisits) {
      return false;
    }
    _visited[_count++] = index;
    return true;
  }

public:
  CycleSearch(const WaitSnapshot* snapshot, const ThreadEntry* start) : _snapshot(snapshot), _count(0) {
    add(snapshot->index_of(start));
  }

  bool may_lead_back() {
    for (int next = 0; next < _count; next++) {
      const ThreadEntry* entry = _snapshot->at(_visited[next]);
      if (entry->reference_count == ThreadEntry::MaxReferences) {
        return true;
      }
      for (int i = 0; i < entry->reference_count; i++) {
        if (entry->references[i] == _visited[0] || !add(entry->references[i])) {
          return true;
        }
      }
    }
    return false;
  }
};

// A lock without a reference has an owner that has ended.
void Throwers::count_as_awake(WaitSnapshot* snapshot) {
  snapshot->entries_do([&](ThreadEntry* entry) {
    if (!entry->awake && entry->kind == WaitKind::Park && entry->has(ThreadEntry::Owned) &&
        (_is_deciding || entry->reference_count == 0 || CycleSearch(snapshot, entry).may_lead_back())) {
      entry->awake = can_throw(entry->thread);
    }
  });
}
