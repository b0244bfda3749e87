/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_BASE_DEADLOCKMEMORY_HPP
#define SHARE_DEADLOCK_BASE_DEADLOCKMEMORY_HPP

#include "memory/allocation.hpp"
#include "utilities/debug.hpp"
#include "utilities/globalDefinitions.hpp"

// The detector's native memory. Running out of it costs a check, never the VM.
class DeadlockMemory : AllStatic {
  static volatile size_t _used;

public:
  // Accounts for memory against PartialDeadlockMemoryLimit.
  static bool charge(size_t bytes);
  static void refund(size_t bytes);

  // Like realloc: returns NULL, and leaves the old block alone, if there is no memory.
  static void* reallocate(void* block, size_t old_bytes, size_t new_bytes);
  static void free(void* block, size_t bytes);
};

// An array of plain data that changes size only when told to, so that the
// collector's paths can use it.
template <typename T>
class DeadlockArray {
  T*  _elements;
  int _capacity;

public:
  DeadlockArray() : _elements(NULL), _capacity(0) {}
  ~DeadlockArray() { DeadlockMemory::free(_elements, sizeof(T) * _capacity); }
  NONCOPYABLE(DeadlockArray);

  int capacity() const { return _capacity; }

  T& operator[](int index) const {
    assert(0 <= index && index < _capacity, "index %d out of bounds %d", index, _capacity);
    return _elements[index];
  }

  int index_of(const T* element) const { return static_cast<int>(element - _elements); }

  // Keeps the elements that still fit. Changes nothing if there is no memory.
  bool resize(int capacity) {
    assert(capacity > 0, "precondition");
    if (capacity != _capacity) {
      void* block = DeadlockMemory::reallocate(_elements, sizeof(T) * _capacity, sizeof(T) * capacity);
      if (block == NULL) {
        return false;
      }
      _elements = static_cast<T*>(block);
      _capacity = capacity;
    }
    return true;
  }

  // Makes room for the demand and some more, and gives back what has become far too much.
  bool fit(int demand) {
    return (demand <= _capacity && _capacity / 4 <= demand) || resize(demand + demand / 8);
  }
};

#endif // SHARE_DEADLOCK_BASE_DEADLOCKMEMORY_HPP
