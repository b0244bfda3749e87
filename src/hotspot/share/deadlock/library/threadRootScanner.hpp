/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_LIBRARY_THREADROOTSCANNER_HPP
#define SHARE_DEADLOCK_LIBRARY_THREADROOTSCANNER_HPP

#include "deadlock/snapshot/rootTable.hpp"
#include "deadlock/waits/localLiveness.hpp"
#include "memory/iterator.hpp"

class frame;
class WaitSnapshot;
struct ThreadEntry;

// Copies threads' roots into a snapshot. It visits exactly the slots that
// Thread::oops_do visits, and gives each to one of two closures:
//
//  copied: the root is in the snapshot, so nothing has to mark it yet. The
//          closure may move the object; the snapshot gets the new address.
//  live:   the root is not in the snapshot, and counts as running.
//
// Several scanners may work on different threads in parallel.
class ThreadRootScanner : public OopClosure {
  WaitSnapshot* const    _snapshot;
  OopClosure* const      _copied;
  OopClosure* const      _live;
  CodeBlobClosure* const _code;
  LocalLiveness          _liveness;
  RootTable::List        _dead_locals;
  ThreadEntry*           _entry;
  frame*                 _frame;

  bool is_class_of_frame(const void* slot) const;
  bool is_dead_local(const void* slot);
  void note_wake_up(oop obj) const;

  template <typename T> void do_root(T* slot);

public:
  ThreadRootScanner(WaitSnapshot* snapshot, OopClosure* copied, OopClosure* live, CodeBlobClosure* code);

  void scan(Thread* thread);

  void do_oop(oop* slot) override;
  void do_oop(narrowOop* slot) override;
};

#endif // SHARE_DEADLOCK_LIBRARY_THREADROOTSCANNER_HPP
