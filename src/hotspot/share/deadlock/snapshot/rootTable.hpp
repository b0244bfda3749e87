/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SNAPSHOT_ROOTTABLE_HPP
#define SHARE_DEADLOCK_SNAPSHOT_ROOTTABLE_HPP

#include "deadlock/base/deadlockMemory.hpp"
#include "memory/padded.hpp"
#include "oops/oopsHierarchy.hpp"
#include "runtime/atomic.hpp"

// Copies of roots, in lists. Threads may fill different lists in parallel.
class RootTable {
public:
  // The index of a list's newest block.
  using List = int;
  static const List Empty = -1;

private:
  static const int BlockLength = 7;  // A block is one cache line.

  struct Block {
    List     next;
    int16_t  length;
    bool     unowned;
    oop      roots[BlockLength];
  };

  DeadlockArray<Block> _blocks;
  DEFINE_PAD_MINUS_SIZE(0, DEFAULT_CACHE_LINE_SIZE, 0);
  volatile int         _demand;
  DEFINE_PAD_MINUS_SIZE(1, DEFAULT_CACHE_LINE_SIZE, sizeof(int));

  template <typename Function>
  static void block_do(const Block& block, Function function) {
    for (int i = 0; i < block.length; i++) {
      function(block.roots[i]);
    }
  }

public:
  RootTable() : _demand(0) {}

  bool reserve(int threads) {
    const int BlocksPerThread = 4;
    return _blocks.fit(MAX2(_demand + _demand / 8, threads * BlocksPerThread));
  }

  void clear()                { _demand = 0; }
  bool has_overflowed() const { return _demand > _blocks.capacity(); }
  int block_count() const     { return MIN2(Atomic::load(&_demand), _blocks.capacity()); }

  // Makes sure that the list takes one more root. An unowned list is one that no thread can read.
  bool make_room(List* list, bool unowned) {
    if (*list != Empty && _blocks[*list].length < BlockLength) {
      return true;
    }
    int index = Atomic::fetch_and_add(&_demand, 1);
    if (index >= _blocks.capacity()) {
      return false;
    }
    Block& block = _blocks[index];
    block.next = *list;
    block.length = 0;
    block.unowned = unowned;
    *list = index;
    return true;
  }

  // Frames pass the same objects on, so repeats are common, and dropped when they are near.
  void add(List list, oop root) {
    Block& block = _blocks[list];
    assert(block.length < BlockLength, "make room first");
    for (int i = 0; i < block.length; i++) {
      if (root == block.roots[i]) {
        return;
      }
    }
    block.roots[block.length++] = root;
  }

  // Where a walk of the list would start, for prefetching. It must not be empty.
  const void* head_address(List list) const { return &_blocks[list]; }

  template <typename Function>
  void list_do(List list, Function function) const {
    for (; list != Empty; list = _blocks[list].next) {
      block_do(_blocks[list], function);
    }
  }

  template <typename Function>
  void unowned_do(Function function) const {
    for (int i = 0; i < block_count(); i++) {
      if (_blocks[i].unowned) {
        block_do(_blocks[i], function);
      }
    }
  }

  template <typename Function>
  void all_do(Function function) const {
    for (int i = 0; i < block_count(); i++) {
      block_do(_blocks[i], function);
    }
  }
};

#endif // SHARE_DEADLOCK_SNAPSHOT_ROOTTABLE_HPP
