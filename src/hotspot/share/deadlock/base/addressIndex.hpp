/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_BASE_ADDRESSINDEX_HPP
#define SHARE_DEADLOCK_BASE_ADDRESSINDEX_HPP

#include "deadlock/base/deadlockMemory.hpp"
#include "utilities/quickSort.hpp"

// Thread indexes, sorted by an address that goes with each.
class AddressIndex {
public:
  struct Item {
    address key;
    int     thread;
  };

private:
  DeadlockArray<Item> _items;
  int                 _length;

public:
  AddressIndex() : _length(0) {}

  bool reserve(int items) { return _items.fit(items); }
  void clear()            { _length = 0; }

  int length() const              { return _length; }
  const Item& at(int index) const { return _items[index]; }

  void add(const void* key, int thread) { _items[_length++] = {(address)key, thread}; }

  void sort() {
    if (_length > 1) {
      auto compare = [](const Item& a, const Item& b) { return a.key < b.key ? -1 : a.key > b.key ? 1 : 0; };
      QuickSort::sort(&_items[0], _length, compare, false);
    }
  }

  // The position of the first item whose key is above the given one.
  int above(const void* key) const {
    int low = 0;
    int high = _length;
    while (low < high) {
      int middle = low + (high - low) / 2;
      if (_items[middle].key <= (address)key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  bool contains(const void* key) const { return floor(key) != NULL && floor(key)->key == key; }

  template <typename Function>
  void threads_do(const void* key, Function function) const {
    for (int i = above(key) - 1; i >= 0 && _items[i].key == key; i--) {
      function(_items[i].thread);
    }
  }

  // The item with the greatest key that is not above the given one, or NULL.
  const Item* floor(const void* key) const {
    int position = above(key);
    return position == 0 ? NULL : &_items[position - 1];
  }
};

#endif // SHARE_DEADLOCK_BASE_ADDRESSINDEX_HPP
