/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SNAPSHOT_WAITSNAPSHOT_HPP
#define SHARE_DEADLOCK_SNAPSHOT_WAITSNAPSHOT_HPP

#include "deadlock/base/addressIndex.hpp"
#include "deadlock/snapshot/rootTable.hpp"
#include "deadlock/snapshot/threadEntry.hpp"
#include "deadlock/snapshot/watchTable.hpp"
#include "memory/allocation.hpp"

class ThreadsList;

// Whether no application code is running, and none can start to.
enum class Totality { No, UnlessFinalized, Yes };

// The threads at one safepoint: their roots, and what would wake those that wait.
//
// A tracer takes it in three steps: begin(), a ThreadRootScanner over every
// thread, and a WaitClassifier. None of them allocates. A thread that does not fit
// counts as running, and the next reserve() makes room for it.
//
// Invariant, which keeps the collector safe: an edge is hidden from a trace only
// if its target is in the snapshot, as a root or as an entry's thread_obj.
class WaitSnapshot : public CHeapObj<mtDeadlock> {
  friend class ReleaseQueue;

  struct Dependency {
    int dependent;
    int next;
  };

  const TracerKind           _tracer;
  DeadlockArray<ThreadEntry> _entries;
  DeadlockArray<Dependency>  _dependencies;
  RootTable                  _roots;
  WatchTable                 _watches;
  AddressIndex               _scratch;
  int                        _length;
  int                        _max_length;
  int                        _dependency_demand;
  bool                       _has_all_threads;
  bool                       _is_probing;
  Totality                   _totality;
  volatile int               _stuck_count;

  void add_entry(JavaThread* thread);

public:
  explicit WaitSnapshot(TracerKind tracer);

  // Sizes the tables for this many threads, and for what the last snapshot lacked.
  bool reserve(int threads);

  void begin();

  TracerKind tracer() const  { return _tracer; }
  RootTable* roots()         { return &_roots; }
  WatchTable* watches()      { return &_watches; }
  AddressIndex* scratch()    { return &_scratch; }

  int length() const                           { return _length; }
  ThreadEntry* at(int index) const             { return &_entries[index]; }
  int index_of(const ThreadEntry* entry) const { return _entries.index_of(entry); }

  // The entry of a thread that the caller knows to exist, or NULL.
  ThreadEntry* entry_of(const JavaThread* thread) const;

  // Every thread is here, with all its roots.
  bool has_all_roots() const { return _has_all_threads && !_roots.has_overflowed(); }
  bool is_complete() const;

  // The number of entries that have not been found suspect.
  int stuck_count() const { return Atomic::load(&_stuck_count); }

  template <typename Function>
  void entries_do(Function function) const {
    for (int i = 0; i < _length; i++) {
      function(at(i));
    }
  }

  template <typename Function>
  void roots_do(const ThreadEntry* entry, Function function) const {
    function(entry->thread_obj);
    _roots.list_do(entry->roots, function);
  }

  // A pass over the entries would spend most of its time waiting for their roots to be loaded.
  void prefetch_after(const ThreadEntry* entry) const;

  template <typename Function>
  void dependents_do(const ThreadEntry* owner, Function function) const {
    for (int i = owner->first_dependent; i != ThreadEntry::None; i = _dependencies[i].next) {
      function(at(_dependencies[i].dependent));
    }
  }

  // What wakes whom. Where a table is full, these leave the entry awake.
  void wakes_by(ThreadEntry* entry, oop obj, Watch::Kind kind);
  void depends_on(ThreadEntry* entry, ThreadEntry* owner);

  bool add_root(ThreadEntry* entry, oop root);

  // Gives the value of a field to the entry, and hides the field from traces.
  void withhold(ThreadEntry* entry, oop holder, int offset);

  // Updates Present and Unmoved. Returns whether every waiter is still in the same wait.
  bool find_unmoved(ThreadsList* threads);
  bool find_unmoved();

  // While it is probing, a trace leaves the Probed threads unresolved unless it reaches their blockers.
  bool is_probing() const { return _is_probing; }
  void stop_probing()     { _is_probing = false; }
  bool is_put_off(const ThreadEntry* entry) const { return _is_probing && entry->has(ThreadEntry::Probed); }

  // Whether reaching the watched object makes a thread suspect.
  bool signals(const Watch* watch) const {
    return watch->kind == Watch::Signal &&
           !(is_put_off(at(watch->value)) && watch->object == at(watch->value)->thread_obj);
  }

  // After tracing, and find_unmoved.
  void answer_inquiries() const;

  Totality totality() const            { return _totality; }
  void set_totality(Totality totality) { _totality = totality; }

  // After tracing: if no application thread was running, strands the suspects.
  void apply_total_deadlock();
  bool is_total() const { return _totality == Totality::Yes; }

  void log_verdicts() const;
};

// Resolves threads, and hands each out once so that its roots can be traced.
// Each tracing thread has a queue of its own.
class ReleaseQueue {
  WaitSnapshot* _snapshot;
  WaitVerdict   _verdict;
  int           _head;

public:
  ReleaseQueue(WaitSnapshot* snapshot, WaitVerdict verdict) :
    _snapshot(snapshot), _verdict(verdict), _head(ThreadEntry::None) {}

  // Returns false if the thread was resolved already.
  bool release(ThreadEntry* entry);
  void release_awake();

  // Releases the threads that an object's watches name. Interrupts count only for Stranded.
  void release_watchers(const Watch* first);

  // Also releases the threads that wait for the one returned. NULL when empty.
  ThreadEntry* pop();
};

#endif // SHARE_DEADLOCK_SNAPSHOT_WAITSNAPSHOT_HPP
