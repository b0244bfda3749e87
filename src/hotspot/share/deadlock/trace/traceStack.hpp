/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_TRACE_TRACESTACK_HPP
#define SHARE_DEADLOCK_TRACE_TRACESTACK_HPP

#include "deadlock/base/deadlockMemory.hpp"
#include "oops/oopsHierarchy.hpp"
#include "utilities/powerOfTwo.hpp"

// The objects that a trace has yet to scan.
//
// Depth first keeps it short for trees, but a long list leaves one element
// behind for each link. So from half full, it hands out its oldest tasks.
class TraceStack {
public:
  struct Task {
    oop object;
    int start;  // the first element to scan, in an array
  };

private:
  static const int MaxCapacity = 1 << 28;

  DeadlockArray<Task> _ring;
  uint                _oldest;
  uint                _length;
  bool                _overflowed;

  Task& slot(uint position) const { return _ring[(_oldest + position) & (_ring.capacity() - 1)]; }

public:
  TraceStack() : _oldest(0), _length(0), _overflowed(false) {}

  // Empties the stack, and makes it larger if it has overflowed.
  bool reserve(size_t heap_bytes) {
    size_t wanted = MAX2(heap_bytes / (32 * K), size_t(_ring.capacity()) * (_overflowed ? 4 : 1));
    _oldest = _length = 0;
    _overflowed = false;
    return _ring.resize(round_down_power_of_2(static_cast<int>(clamp(wanted, 4 * K, size_t(MaxCapacity)))));
  }

  // Returns whether so many more tasks will fit. It is for a safepoint, where memory may be asked for.
  bool make_room(int tasks) {
    int capacity = _ring.capacity();
    if (_length + tasks <= uint(capacity)) {
      return true;
    }
    if (capacity >= MaxCapacity / 2 || !_ring.resize(round_up_power_of_2(capacity + MAX2(capacity, tasks)))) {
      return false;
    }
    _oldest &= capacity - 1;
    for (uint wrapped = capacity; wrapped < _oldest + _length; wrapped++) {
      _ring[wrapped] = _ring[wrapped - capacity];
    }
    return true;
  }

  uint length() const         { return _length; }
  bool is_empty() const       { return _length == 0; }
  bool has_overflowed() const { return _overflowed; }

  void push(oop obj, int start) {
    if (_length == uint(_ring.capacity())) {
      _overflowed = true;
    } else {
      slot(_length++) = {obj, start};
    }
  }

  Task pop() {
    return _length <= uint(_ring.capacity()) / 2 ? slot(--_length) : pop_oldest();
  }

  Task pop_oldest() {
    Task task = slot(0);
    _oldest++;
    _length--;
    return task;
  }
};

#endif // SHARE_DEADLOCK_TRACE_TRACESTACK_HPP
