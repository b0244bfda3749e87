/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_LIBRARY_LOCKOWNERS_HPP
#define SHARE_DEADLOCK_LIBRARY_LOCKOWNERS_HPP

#include "deadlock/library/ownership.hpp"

class WaitSnapshot;
struct ThreadEntry;

// Makes the waiters of a snapshot depend on their holders.
//
// A waiter needs every holder to let go, so any of the holders make a proof: if
// those are stuck, so is the waiter. One that has ended, or the waiter itself,
// is proof enough.
class LockOwners : public Ownership {
  WaitSnapshot* const _snapshot;
  int                 _reader_probes;  // what is left of the budget for searching readers
  ThreadEntry*        _last_writer;    // the last entry that such a search served

  int length() const override;
  const Waiter& at(int index) const override;
  int index_of(JavaThread* thread) override;

  void resolve_writer(ThreadEntry* entry);
  void search_readers(ThreadEntry* entry);
  bool has_unsettled_reader(oop lock) const;

public:
  explicit LockOwners(WaitSnapshot* snapshot);

  void resolve(ThreadEntry* entry);
};

#endif // SHARE_DEADLOCK_LIBRARY_LOCKOWNERS_HPP
