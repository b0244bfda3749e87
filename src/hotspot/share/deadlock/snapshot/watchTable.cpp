/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/snapshot/watchTable.hpp"

bool WatchTable::reserve(int threads) {
  const int WatchesPerThread = 6;
  return _watches.fit(MAX2(_demand, threads * WatchesPerThread)) && _buckets.fit(_watches.capacity() / 2);
}

bool WatchTable::add(oop obj, Watch::Kind kind, int value) {
  int index = _demand++;
  if (has_overflowed()) {
    return false;
  }
  _watches[index] = {obj, value, None, None, kind, 0};
  return true;
}

static uint64_t hash(oop obj) {
  return (cast_from_oop<uintptr_t>(obj) * UCONST64(0x9E3779B97F4A7C15)) >> 32;
}

static uint32_t hash_bit(oop obj) {
  return uint32_t(1) << (hash(obj) % 32);
}

WatchTable::Bucket& WatchTable::bucket(oop obj) const {
  return _buckets[static_cast<int>((hash(obj) * _buckets.capacity()) >> 32)];
}

Watch* WatchTable::lookup(oop obj) const {
  const Bucket& home = bucket(obj);
  if ((home.hash_bits & hash_bit(obj)) == 0) {
    return NULL;
  }
  for (int i = home.first; i != None; i = _watches[i].next_object) {
    if (obj == _watches[i].object) {
      return at(i);
    }
  }
  return NULL;
}

void WatchTable::index() {
  memset(_filter, 0, sizeof(_filter));
  for (int i = 0; i < _buckets.capacity(); i++) {
    _buckets[i] = {None, 0};
  }
  for (int i = 0; i < length(); i++) {
    Watch* watch = at(i);
    oop obj = watch->object;
    Watch* earlier = first(obj);
    if (earlier != NULL) {
      watch->next = earlier->next;
      earlier->next = i;
    } else {
      Bucket& home = bucket(obj);
      watch->next_object = home.first;
      home = {i, home.hash_bits | hash_bit(obj)};
      _filter[filter_word(obj)] |= filter_bit(obj);
    }
  }
}

bool WatchTable::withholds_any(const Watch* first) const {
  for (const Watch* watch = first; watch != NULL; watch = next(watch)) {
    if (watch->kind == Watch::Withhold || watch->kind == Watch::Queue) {
      return true;
    }
  }
  return false;
}

bool WatchTable::withholds(const Watch* first, int offset, bool follow_queues) const {
  for (const Watch* watch = first; watch != NULL; watch = next(watch)) {
    if (watch->value == offset && (watch->kind == Watch::Withhold || (watch->kind == Watch::Queue && !follow_queues))) {
      return true;
    }
  }
  return false;
}
