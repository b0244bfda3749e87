/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_LIBRARY_WAITCLASSIFIER_HPP
#define SHARE_DEADLOCK_LIBRARY_WAITCLASSIFIER_HPP

#include "deadlock/library/lockOwners.hpp"
#include "memory/allocation.hpp"

class WaitSnapshot;
struct ThreadEntry;

// Decides what wakes whom, for both tracers. Each waiting thread ends up in one of three ways:
//
//  - It depends on other threads, which alone can end its wait (LockOwners).
//  - It watches objects, and whoever reaches one of them can signal it.
//  - It is awake: about to run, or waiting in a way that is not understood.
//
// If an interrupt ends the wait, it watches its Thread too.
class WaitClassifier : public StackObj {
  WaitSnapshot* const _snapshot;
  LockOwners          _owners;

  void read_wait(ThreadEntry* entry);
  void read_park(ThreadEntry* entry);
  void read_object_wait(ThreadEntry* entry);
  void read_condition(ThreadEntry* entry);
  void watch_wait_nodes(ThreadEntry* entry);
  void probe(ThreadEntry* entry);
  void withhold_thread_groups();
  void withhold_thread_fields(ThreadEntry* entry);

public:
  explicit WaitClassifier(WaitSnapshot* snapshot) : _snapshot(snapshot), _owners(snapshot) {}

  // Finishes the snapshot. The requester is a thread that waits for it, or NULL.
  void classify_all(JavaThread* requester);
};

#endif // SHARE_DEADLOCK_LIBRARY_WAITCLASSIFIER_HPP
