/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_STALLS_NEARBYSEARCH_HPP
#define SHARE_DEADLOCK_STALLS_NEARBYSEARCH_HPP

#include "memory/allocation.hpp"
#include "runtime/handles.hpp"
#include "utilities/exceptions.hpp"
#include "utilities/growableArray.hpp"

// A search forward from a few objects while the application runs, with bounds on its depth and its work.
// Unlike a search in Java, it gives no object a hash code and loads no class.
// jdk.internal.deadlock.vm.Nearby describes the result.
class NearbySearch : public StackObj {
  // From an address to an index, good until the next safepoint.
  class Table {
    const int       _mask;
    oopDesc** const _keys;
    int* const      _values;

  public:
    explicit Table(int capacity);

    // The value is -1 for a new key. Without may_add, such a key is not kept.
    int* at(oop key, bool may_add);
  };

  JavaThread* const     _current;
  const int             _limit;
  Table                 _seen;
  GrowableArray<Handle> _objects;
  GrowableArray<int>    _parents;
  GrowableArray<int>    _depths;
  int                   _budget;  // of fields and elements
  int                   _complete_depth;

  void add(oop obj, int parent, int depth);
  void expand(int index);

public:
  // Needs a ResourceMark and a HandleMark.
  NearbySearch(JavaThread* current, int limit);

  oop run(objArrayHandle roots, int max_depth, objArrayHandle targets, TRAPS);
};

#endif // SHARE_DEADLOCK_STALLS_NEARBYSEARCH_HPP
