/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SNAPSHOT_THREADENTRY_HPP
#define SHARE_DEADLOCK_SNAPSHOT_THREADENTRY_HPP

#include "deadlock/snapshot/rootTable.hpp"
#include "deadlock/waits/waitRecord.hpp"
#include "deadlock/waits/waitSite.hpp"
#include "oops/oopsHierarchy.hpp"

// The values are shared with jdk.internal.deadlock.Wait.
enum class WaitKind : uint8_t { Park, Wait, Monitor, Join, ClassInit };

// One thread in a WaitSnapshot.
struct ThreadEntry {
  static const int None = -1;
  static const int MaxReferences = 32;

  enum Flag {
    // Shared with jdk.internal.deadlock.Wait, which describes them.
    Interruptible = 1 << 0,
    Owned         = 1 << 1,
    Capped        = 1 << 2,
    Total         = 1 << 3,
    ByTotal       = 1 << 4,
    Known         = 1 << 5,
    IdleWorker    = 1 << 6,
    QueuedTask    = 1 << 7,
    Signalled     = 1 << 8,
    Hint          = 1 << 9,
    FreshLatch    = 1 << 10,
    SharedFlags   = (1 << 11) - 1,

    Resting       = 1 << 11,  // Parked, sleeping or in Object.wait, with a timeout or without.
    Collectable   = 1 << 12,  // An idle thread that the JDK may end when its Timer or executor is collected.
    Wanted        = 1 << 13,  // A suspect that is to be explained.
    Present       = 1 << 14,  // Found still there, some time after the snapshot.
    Unmoved       = 1 << 15   // Found still in the same wait.
  };

  // The thread may end at any time after the snapshot. See WaitSnapshot::entry_of().
  JavaThread* thread;
  uint64_t    epoch;

  // Addresses, good only until objects move.
  oop thread_obj;
  oop blocker;
  oop condition_lock;  // the synchronizer whose Condition the thread is in, if any
  oop node;            // its node in an AbstractQueuedSynchronizer or Condition, if any
  oop pool;            // its ThreadPoolExecutor, if all the workers of that wait inside tasks
  oop pool_queue;

  RootTable::List roots;
  int             flags;
  WaitKind        kind;
  WaitSite        site;      // of a thread that was not awake when its roots were scanned
  WaitVerdict     reported;  // what an earlier check has reported of this wait

  // Running, about to run, or in a wait that is not understood. Root scanning may set it from any worker.
  volatile bool awake;

  // Starts as Dead, and is lowered once, when a trace finds that the thread could wake.
  volatile WaitVerdict verdict;

  int next_released;
  int first_dependent;
  int pool_size;

  size_t retained_bytes;
  int    reference_count;
  int    references[MaxReferences];

  bool has(Flag flag) const { return (flags & flag) != 0; }
  void set(Flag flag)       { flags |= flag; }
  void clear(Flag flag)     { flags &= ~flag; }

  bool is_stuck() const { return verdict >= WaitVerdict::Stranded; }

  // Adds a member to Ref. The same member must come in one run.
  void add_reference(int index) {
    if (reference_count > 0 && references[reference_count - 1] == index) {
      return;
    }
    if (reference_count == MaxReferences) {
      set(Capped);
    } else {
      references[reference_count++] = index;
    }
  }
};

#endif // SHARE_DEADLOCK_SNAPSHOT_THREADENTRY_HPP
