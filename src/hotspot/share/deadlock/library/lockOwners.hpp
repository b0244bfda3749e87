/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_LIBRARY_LOCKOWNERS_HPP
#define SHARE_DEADLOCK_LIBRARY_LOCKOWNERS_HPP

#include "memory/allocation.hpp"
#include "oops/oopsHierarchy.hpp"

class JavaThread;
class WaitSnapshot;
struct ThreadEntry;

// Finds the threads that alone can end a wait: for a monitor, one of the JDK's
// locks, a join, or a class initializer.
//
// A waiter needs every holder to let go, so any of the holders make a proof: if
// those are stuck, so is the waiter. One that has ended, or the waiter itself,
// is proof enough.
class LockOwners : public StackObj {
  WaitSnapshot* const _snapshot;
  bool                _stacks_indexed;
  int                 _reader_probes;  // what is left of the budget for searching readers
  ThreadEntry*        _last_writer;    // the last entry that such a search served

  ThreadEntry* monitor_owner(ThreadEntry* entry);
  ThreadEntry* entry_of(oop thread_obj) const;
  void wait_for(ThreadEntry* entry, ThreadEntry* owner);

  void resolve_lock(ThreadEntry* entry);
  void resolve_queued_reader(ThreadEntry* entry);
  void resolve_writer(ThreadEntry* entry, int read_count);
  void search_readers(ThreadEntry* entry, int read_count);
  bool has_unsettled_reader(oop lock) const;

public:
  explicit LockOwners(WaitSnapshot* snapshot);

  // A custom synchronizer may record an owner and still let anyone release it.
  static bool is_trusted_lock(oop blocker);

  // What the thread's counter for this ReentrantReadWriteLock says. Of a running thread, it is a guess.
  static int counted_read_holds(oop thread_obj, oop lock);

  void resolve(ThreadEntry* entry);
};

#endif // SHARE_DEADLOCK_LIBRARY_LOCKOWNERS_HPP
