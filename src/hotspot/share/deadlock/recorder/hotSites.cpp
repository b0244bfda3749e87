/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/recorder/hotSites.hpp"
#include "runtime/atomic.hpp"
#include "runtime/frame.inline.hpp"
#include "runtime/registerMap.hpp"
#include "runtime/sweeper.hpp"
#include "runtime/thread.inline.hpp"

// An entry is the rest of its hash, a bit that says whether the chain ends, and an id or a frame's size.
static const int      IndexBits = 11;
static const uint64_t ValueMask = right_n_bits(HotSites::IdBits);
static const uint64_t IsLast    = ValueMask + 1;
static const uint64_t HashMask  = ~(IsLast | ValueMask);

// Two to a set, the newer first.
static volatile uint64_t entries[1 << IndexBits][2];

// A position in a chain of return addresses.
class ReturnChain : public StackObj {
  const intptr_t* _sp;
  address         _pc;
  uint64_t        _hash;

  void hash_pc() { _hash = ((_hash ^ (_hash >> 32)) + p2i(_pc)) * UCONST64(0x9E3779B97F4A7C15); }
  uint64_t tag() const           { return (_hash << IndexBits) & HashMask; }
  volatile uint64_t* set() const { return entries[_hash >> (64 - IndexBits)]; }

public:
  // Code that was on a stack is not freed before the sweeper's next round, so that voids all entries.
  ReturnChain(JavaThread* current, uint64_t seed) :
      _sp(current->last_Java_sp()), _pc(current->last_Java_pc()), _hash(seed + NMethodSweeper::traversal_count()) {
    if (_pc == NULL) {
      _pc = reinterpret_cast<address>(_sp[-1]);
    }
    hash_pc();
  }

  const intptr_t* sp() const { return _sp; }
  address pc() const         { return _pc; }

  // Returns 0 if there is no entry.
  uint64_t get() const {
    uint64_t entry = Atomic::load_acquire(set());
    if ((entry & HashMask) != tag()) {
      entry = Atomic::load_acquire(set() + 1);
    }
    return (entry & HashMask) == tag() ? entry & ~HashMask : 0;
  }

  void put(uint64_t value) const {
    if (get() != value) {
      Atomic::release_store(set() + 1, Atomic::load_acquire(set()));
      Atomic::release_store(set(), tag() | value);
    }
  }

  // Returns false for 0, or if that leads off the stack.
  bool skip(JavaThread* current, uint64_t words) {
    _sp += words;
    if (words == 0 || (address)_sp > current->stack_base()) {
      return false;
    }
    _pc = reinterpret_cast<address>(_sp[-1]);
    hash_pc();
    return true;
  }
};

uint HotSites::find(JavaThread* current, uint64_t seed) {
  ReturnChain chain(current, seed);
  while (true) {
    uint64_t entry = chain.get();
    if ((entry & IsLast) != 0) {
      return entry & ValueMask;
    }
    if (!chain.skip(current, entry & ValueMask)) {
      return 0;
    }
  }
}

// An interpreted frame's return address says nothing of its method, and a deoptimized one's has been replaced.
void HotSites::add(JavaThread* current, uint64_t seed, const intptr_t* last_sp, uint id) {
  RegisterMap map(current, false);
  ReturnChain chain(current, seed);
  for (frame fr = current->last_frame(); fr.is_compiled_frame() || fr.is_native_frame() || fr.is_runtime_frame();
       fr = fr.sender(&map)) {
    if (fr.sp() != chain.sp() || fr.pc() != chain.pc()) {
      return;
    }
    if (fr.sp() == last_sp) {
      chain.put(IsLast | id);
      return;
    }
    uint64_t words = fr.cb()->frame_size();
    chain.put(words & ValueMask);
    if (!chain.skip(current, words)) {
      return;
    }
  }
}
