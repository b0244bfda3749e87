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
  DeadlockArray<Task> _ring;
  uint                _oldest;
  uint                _length;
  bool                _overflowed;

  Task& slot(uint position) const { return _ring[(_oldest + position) & (_ring.capacity() - 1)]; }

public:
  TraceStack() : _oldest(0), _length(0), _overflowed(false) {}

  // Empties the stack, and makes it larger if it has overflowed.
  bool reserve(size_t heap_bytes) {
    const int MaxCapacity = 1 << 28;
    size_t wanted = MAX2(heap_bytes / (32 * K), size_t(_ring.capacity()) * (_overflowed ? 4 : 1));
    _oldest = _length = 0;
    _overflowed = false;
    return _ring.resize(round_down_power_of_2(static_cast<int>(clamp(wanted, 4 * K, size_t(MaxCapacity)))));
  }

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
    if (--_length < uint(_ring.capacity()) / 2) {
      return slot(_length);
    }
    Task task = slot(0);
    _oldest++;
    return task;
  }
};

#endif // SHARE_DEADLOCK_TRACE_TRACESTACK_HPP
