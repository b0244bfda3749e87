/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_CYCLES_CYCLECANDIDATES_HPP
#define SHARE_DEADLOCK_CYCLES_CYCLECANDIDATES_HPP

#include "deadlock/snapshot/threadEntry.hpp"
#include "memory/allocation.hpp"
#include "runtime/handles.hpp"
#include "utilities/growableArray.hpp"

class JavaCallArguments;

// The waits that may be part of a cycle, read while the threads run. A wait for
// a running owner is left out, so mere contention leaves nothing.
//
// What is read of a thread is true if its epoch has not moved when it is read
// again. Every owner is read after all the epochs.
class CycleCandidates : public StackObj {
  struct Waiter {
    JavaThread* thread;
    uint64_t    epoch;
    WaitKind    kind;
    oop         blocker;
    const void* source;  // the ObjectMonitor or InstanceKlass that names the owner
  };

  static volatile bool _has_ended_reader;

  GrowableArray<Waiter> _waiters;
  GrowableArray<oop>    _harmless;    // read-write locks whose readers are all running
  int                   _reader_searches;
  const void*           _last_owner;  // the last question to find(), and its answer
  const Waiter*         _last_found;

  // The result: a thread, its blocker and its owner in one list, its epoch and kind in the other.
  GrowableArray<Handle> _objects;
  GrowableArray<jlong>  _numbers;

  static bool read_park(Waiter* waiter);
  static bool read_monitor_wait(Waiter* waiter);

  const Waiter* find(const void* owner);
  const Waiter* owner_of(const Waiter& waiter);
  bool may_have_stuck_reader(oop lock);
  bool may_be_stuck_at_lock(oop lock);

public:
  // Needs a ResourceMark and a HandleMark.
  explicit CycleCandidates(JavaThread* current);

  // A thread has ended with a read hold. Only jdk.internal.deadlock.ReadHolds knows of which lock.
  static void note_ended_reader() { _has_ended_reader = true; }

  int length() const { return _numbers.length() / 2; }

  // As the arguments of CycleBreaker.examine.
  void push_to(JavaCallArguments* arguments, TRAPS) const;
};

#endif // SHARE_DEADLOCK_CYCLES_CYCLECANDIDATES_HPP
