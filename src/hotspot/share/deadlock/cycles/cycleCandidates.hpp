/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_CYCLES_CYCLECANDIDATES_HPP
#define SHARE_DEADLOCK_CYCLES_CYCLECANDIDATES_HPP

#include "deadlock/library/ownership.hpp"
#include "runtime/handles.hpp"
#include "utilities/exceptions.hpp"
#include "utilities/growableArray.hpp"

class JavaCallArguments;
class ThreadsList;

// The waits that may be part of a cycle, read while the threads run. A wait for
// a running owner is left out, so mere contention leaves nothing.
//
// No safepoint can come meanwhile, so it takes a few steps for each waiter, and leaves the rest to Java.
class CycleCandidates : public Ownership {
  static const jlong LastingMillis = 3 * MILLIUNITS;

  static volatile bool _has_ended_reader;

  JavaThread* const     _current;
  GrowableArray<Waiter> _waiters;
  AddressIndex          _index;
  uint64_t              _lasting_hash;

  // The result, as CycleBreaker.examine describes it.
  GrowableArray<Handle> _objects;
  GrowableArray<jlong>  _numbers;
  GrowableArray<Handle> _readers;

  int length() const override                { return _waiters.length(); }
  const Waiter& at(int index) const override { return _waiters.at(index); }

  void read_waiters(ThreadsList* threads);
  void find_nodes();
  void find_readers();
  void add_reader(const Waiter& reader, oop key);
  void add(const Waiter& waiter, const Holder& holder);

public:
  // Needs a ResourceMark and a HandleMark.
  explicit CycleCandidates(TRAPS);

  // For a thread that ends. Returns the keys of the read locks that it leaves locked, or NULL.
  static objArrayOop abandon_read_locks(TRAPS);

  int count() const { return _numbers.length() / 2; }


  // Changes with the set of those that have waited for some seconds, and are not reported. 0 if there are none.
  uint64_t lasting_hash() const { return _lasting_hash; }

  void push_to(JavaCallArguments* arguments, TRAPS) const;
};

#endif // SHARE_DEADLOCK_CYCLES_CYCLECANDIDATES_HPP
