/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/library/jdkMethods.hpp"
#include "deadlock/library/throwers.hpp"
#include "deadlock/snapshot/waitSnapshot.hpp"
#include "oops/method.hpp"
#include "runtime/vframe.inline.hpp"

volatile bool Throwers::_is_deciding = false;

// These take a lock half way through a change, and would leave their queue or pool broken.
static bool must_not_fail(const Method* method) {
  return JdkMethods::is_any(method, {JdkMethod::FullyLock, JdkMethod::SignalNotEmpty, JdkMethod::SignalNotFull,
                                     JdkMethod::AddWorker, JdkMethod::AddWorkerFailed, JdkMethod::ProcessWorkerExit,
                                     JdkMethod::TryTerminate});
}

// A timed wait is no edge, and Condition.await must end with the lock held.
static bool may_fail(const Method* method) {
  return JdkMethods::is_any(method, {JdkMethod::Lock, JdkMethod::LockInterruptibly,
                                     JdkMethod::ReadLock, JdkMethod::ReadLockInterruptibly,
                                     JdkMethod::WriteLock, JdkMethod::WriteLockInterruptibly});
}

// The frames must show that such a call has reached the handler in acquire, with no unknown frame in between.
bool Throwers::can_throw(JavaThread* thread) {
  vframeStream frames(thread);
  while (!frames.at_end() && JdkMethods::is_holder_of(frames.method()->method_holder(), JdkMethod::UnsafePark)) {
    frames.next();
  }
  bool is_acquiring = false;
  bool is_locking = false;
  for (; !frames.at_end() && JdkLayout::is_concurrent(frames.method()->method_holder()); frames.next()) {
    if (must_not_fail(frames.method())) {
      return false;
    }
    is_acquiring |= JdkMethods::is(frames.method(), JdkMethod::Acquire);
    is_locking |= is_acquiring && may_fail(frames.method());
  }
  return is_locking;
}

static bool is_condition(const Method* method) {
  return JdkMethods::is_holder_of(method->method_holder(), JdkMethod::AwaitSignal) ||
         JdkMethods::is_holder_of(method->method_holder(), JdkMethod::AwaitLongCondition);
}

// These catch the exception from LockSupport.park, and give up their place among the waiters.
static bool cleans_up(const Method* method) {
  return is_condition(method) ||
         JdkMethods::is_any(method, {JdkMethod::Acquire, JdkMethod::AcquireLong, JdkMethod::AcquireStampToRead,
                                     JdkMethod::AcquireStampToWrite, JdkMethod::AwaitResult, JdkMethod::AwaitTask,
                                     JdkMethod::AwaitAdvance, JdkMethod::AwaitSpace});
}

static bool only_parks(const Method* method) {
  const InstanceKlass* holder = method->method_holder();
  return JdkMethods::is_holder_of(holder, JdkMethod::UnsafePark) ||
         JdkMethods::is_holder_of(holder, JdkMethod::ParkNanos) ||
         JdkMethods::is_holder_of(holder, JdkMethod::ManagedBlock) ||
         (JdkLayout::is_concurrent(holder) && JdkMethods::has_name_of(method, JdkMethod::Block));
}

// A condition that has called acquire must end with its lock held.
bool Throwers::can_leave(JavaThread* thread) {
  vframeStream frames(thread);
  while (!frames.at_end() && only_parks(frames.method())) {
    frames.next();
  }
  if (frames.at_end() || !cleans_up(frames.method())) {
    return false;
  }
  for (frames.next(); !frames.at_end() && JdkLayout::is_concurrent(frames.method()->method_holder()); frames.next()) {
    if (must_not_fail(frames.method()) || is_condition(frames.method())) {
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
