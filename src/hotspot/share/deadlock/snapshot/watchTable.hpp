/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SNAPSHOT_WATCHTABLE_HPP
#define SHARE_DEADLOCK_SNAPSHOT_WATCHTABLE_HPP

#include "deadlock/base/deadlockMemory.hpp"
#include "oops/oopsHierarchy.hpp"

// Something that a trace must do when it reaches one object.
struct Watch {
  enum Kind : uint8_t {
    Signal,     // Whoever reaches the object can wake the thread.
    Interrupt,  // Whoever reaches the object can interrupt the thread.
    Withhold,   // The field belongs to a thread, not to whoever reaches the object.
    Queue       // The same, until interrupts count: shutdownNow hands out a pool's queue.
  };

  oop      object;
  int      value;        // the thread's index, or the field's offset
  int      next;         // the same object's next watch
  int      next_object;  // the bucket's next object
  Kind     kind;
  uint8_t  visits;       // how many threads have reached the object, during attribution
};

// Lets marking find the waiters of an object, so that nobody polls the waiters.
// Objects are known by address: they must not move while a trace relies on them.
//
// A trace asks about every object that it scans, and nearly always in vain. A
// small filter, with one bit for neighbouring addresses, answers those from the cache.
// The neighbours of watched objects pass it, and are mostly turned away by their bucket.
class WatchTable {
  static const int None = -1;
  static const int LogFilterGranule = 9;
  static const int FilterWords = 8 * K;

  struct Bucket {
    int      first;
    uint32_t hash_bits;  // one for each of its objects
  };

  DeadlockArray<Watch>  _watches;
  DeadlockArray<Bucket> _buckets;
  int                   _demand;
  uint64_t              _filter[FilterWords];

  static uintptr_t granule(oop obj) { return cast_from_oop<uintptr_t>(obj) >> LogFilterGranule; }
  static int filter_word(oop obj)   { return (granule(obj) / 64) % FilterWords; }
  static uint64_t filter_bit(oop obj) { return uint64_t(1) << (granule(obj) % 64); }

  Bucket& bucket(oop obj) const;
  Watch* lookup(oop obj) const;

public:
  WatchTable() : _demand(0), _filter() {}

  bool reserve(int threads);
  void clear() { _demand = 0; }

  bool add(oop obj, Watch::Kind kind, int value);
  bool has_overflowed() const { return _demand > _watches.capacity(); }

  int length() const         { return MIN2(_demand, _watches.capacity()); }
  Watch* at(int index) const { return &_watches[index]; }

  // Prepares for the queries below, once all watches are added.
  void index();

  bool may_contain(oop obj) const { return (_filter[filter_word(obj)] & filter_bit(obj)) != 0; }
  Watch* first(oop obj) const     { return may_contain(obj) ? lookup(obj) : NULL; }
  Watch* next(const Watch* watch) const { return watch->next == None ? NULL : at(watch->next); }

  bool withholds_any(const Watch* first) const;
  bool withholds(const Watch* first, int offset, bool follow_queues) const;
};

#endif // SHARE_DEADLOCK_SNAPSHOT_WATCHTABLE_HPP
