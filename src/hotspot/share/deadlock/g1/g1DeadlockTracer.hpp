/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_G1_G1DEADLOCKTRACER_HPP
#define SHARE_DEADLOCK_G1_G1DEADLOCKTRACER_HPP

#include "deadlock/snapshot/watchTable.hpp"
#include "memory/allocation.hpp"
#include "memory/iterator.hpp"
#include "oops/oopsHierarchy.hpp"

class G1CMTask;
class G1DeadlockCheck;
class OopStorage;
class WaitSnapshot;

// Everything that G1 knows of the deadlock detector.
//
// One mark bit cannot say which threads reach an object, so a check controls the
// order of G1's own marking instead:
//
//  1. The concurrent-start pause copies the threads' roots into a snapshot, and
//     does not mark them.
//  2. Marking starts from everything else, and from the threads that are awake.
//     When a worker scans what a thread waits on, it greys that thread's roots.
//  3. Usually no thread is left. Otherwise the marking thread traces the unmarked
//     objects into a side map, to reach a verdict on the rest (G1LeftoverTrace).
//  4. Everything in the snapshot is greyed, and marking runs once more.
//
// All of that is concurrent, and precedes Remark. Whatever the check does or fails
// to do, step 4 leaves the marks that G1 would have made without it. The snapshot
// is as safe from mutators as the mark stack is: the objects that need marking do
// not move until Remark, and a full collection aborts the cycle and the check alike.
class G1DeadlockTracer : AllStatic {
  friend class G1DeadlockCheck;
  friend class G1RootFilter;

  static G1DeadlockCheck*  _check;    // NULL with the detector off
  static const WatchTable* _watches;  // not NULL in step 2 only

  static bool scan_watched(G1CMTask* task, oop obj);

public:
  // Every young pause.
  static bool should_tenure_survivors();

  // The concurrent-start pause.
  static void begin_snapshot();
  static bool is_taking_snapshot();
  static void evacuate_threads(bool is_par, OopClosure* roots, CodeBlobClosure* code);
  static void end_snapshot(bool will_mark);

  // The marking thread, around marking from the roots.
  static void before_marking();
  static void after_marking();
  static void end_cycle();

  // The workers, for each grey object. Returns true if it has scanned the object.
  static bool try_scan(G1CMTask* task, oop obj) {
    return _watches != NULL && _watches->may_contain(obj) && scan_watched(task, obj);
  }

  // A collection that only the detector wanted says nothing about how large
  // the heap should be, nor about whether the application is idle.
  static bool is_forced_pause();
  static bool is_forced_cycle();
};

// The closure for one strong OopStorage. While a snapshot is taken, it keeps
// the VM's handles from marking the Thread objects that are in the snapshot.
class G1RootFilter : public OopClosure {
  OopClosure* const   _roots;
  WaitSnapshot* const _snapshot;

public:
  G1RootFilter(const OopStorage* storage, OopClosure* roots);

  OopClosure* closure() { return _snapshot == NULL ? _roots : this; }

  void do_oop(oop* slot) override;
  void do_oop(narrowOop* slot) override { ShouldNotReachHere(); }
};

#endif // SHARE_DEADLOCK_G1_G1DEADLOCKTRACER_HPP
