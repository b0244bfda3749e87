/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SNAPSHOT_THREADENTRY_HPP
#define SHARE_DEADLOCK_SNAPSHOT_THREADENTRY_HPP

#include "deadlock/snapshot/rootTable.hpp"
#include "deadlock/snapshot/waiter.hpp"
#include "deadlock/waits/waitRecord.hpp"
#include "deadlock/waits/waitSite.hpp"
#include "oops/oopsHierarchy.hpp"

// One thread in a WaitSnapshot. It may end at any time after that; see WaitSnapshot::entry_of().
struct ThreadEntry : public Waiter {
  static const int None = -1;
  static const int MaxReferences = 32;

  enum Flag {
    // Shared with jdk.internal.deadlock.rules.Wait, which describes them.
    Interruptible = 1 << 0,
    Owned         = 1 << 1,
    Capped        = 1 << 2,
    Total         = 1 << 3,
    ByTotal       = 1 << 4,
    Known         = 1 << 5,
    IdleWorker    = 1 << 6,
    QueuedTask    = 1 << 7,
    Signalled     = 1 << 8,
    Alone         = 1 << 9,
    SharedFlags   = (1 << 10) - 1,

    Resting       = 1 << 10,  // Parked, sleeping or in Object.wait, with a timeout or without.
    Collectable   = 1 << 11,  // An idle thread that the JDK may end when its Timer or executor is collected.
    Wanted        = 1 << 12,  // A suspect that is to be explained.
    Present       = 1 << 13,  // Found still there, some time after the snapshot.
    Unmoved       = 1 << 14,  // Found still in the same wait.
    Unparkable    = 1 << 15,  // Whoever has its Thread may be meant to unpark it.
    Asked         = 1 << 16,  // Its WaitRecord has an Inquiry for this check.
    Probed        = 1 << 17   // Its timeout and its Thread count only after WakeStage::end_probes.
  };

  oop pool;        // the ThreadPoolExecutor whose worker it is, if any
  oop pool_queue;  // that pool's queue, if it is starved

  RootTable::List roots;
  int             flags;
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
