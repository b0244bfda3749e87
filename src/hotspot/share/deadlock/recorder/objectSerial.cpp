/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/recorder/objectSerial.hpp"
#include "gc/shared/collectedHeap.hpp"
#include "memory/universe.hpp"
#include "oops/oop.inline.hpp"
#include "runtime/atomic.hpp"
#include "runtime/synchronizer.hpp"
#include "runtime/thread.hpp"

// The golden ratio spreads consecutive numbers evenly over a hash table.
static const uint32_t Scramble   = 0x9E3779B9;
static const uint32_t Unscramble = 0x144CBC89;
STATIC_ASSERT(uint32_t(Scramble * Unscramble) == 1);

volatile uint64_t ObjectSerial::_last = 0;

intptr_t ObjectSerial::next_hash() {
  return (Atomic::add(&_last, uint64_t(1)) * Scramble) & markWord::hash_mask;
}

bool ObjectSerial::is_exhausted() {
  return Atomic::load(&_last) > markWord::hash_mask;
}

// The objects of the CDS archive bring hashes from another VM, but they never move.
uint64_t ObjectSerial::of(JavaThread* current, oop obj) {
  assert(!UseBiasedLocking, "revoking a bias could reach a safepoint");
  if (Universe::heap()->is_archived_object(obj)) {
    return cast_from_oop<uint64_t>(obj) / HeapWordSize * 2 + 1;
  }
  return ((ObjectSynchronizer::FastHashCode(current, obj) * uint64_t(Unscramble)) & markWord::hash_mask) * 2;
}
