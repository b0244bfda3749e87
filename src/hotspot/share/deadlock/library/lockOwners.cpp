/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/library/lockOwners.hpp"
#include "deadlock/snapshot/waitSnapshot.hpp"
#include "oops/instanceKlass.hpp"
#include "oops/oop.inline.hpp"

LockOwners::LockOwners(WaitSnapshot* snapshot) :
  Ownership(snapshot->scratch()), _snapshot(snapshot), _reader_probes(16 * snapshot->length() + 64 * K),
  _last_writer(NULL) {}

int LockOwners::length() const {
  return _snapshot->length();
}

const Waiter& LockOwners::at(int index) const {
  return *_snapshot->at(index);
}

int LockOwners::index_of(JavaThread* thread) {
  const ThreadEntry* entry = _snapshot->entry_of(thread);
  return entry == NULL ? -1 : _snapshot->index_of(entry);
}

void LockOwners::resolve(ThreadEntry* entry) {
  Holder holder = holder_of(*entry);
  switch (holder.kind) {
    case Holder::Nobody:      entry->awake = true;                                        break;
    case Holder::Owner:
    case Holder::WriterAhead: _snapshot->depends_on(entry, _snapshot->at(holder.thread)); break;
    case Holder::Readers:     resolve_writer(entry);                                      break;
    case Holder::EndedOwner:                                                              break;
  }
}

void LockOwners::resolve_writer(ThreadEntry* entry) {
  oop lock = entry->blocker;
  if (ThrowOnDeadlock) {
    // With tryLock, whoever reaches the lock can become one more reader, and then close a cycle or end.
    _snapshot->wakes_by(entry, lock, Watch::Signal);
  }
  int first = index_of_object(first_reader(lock));
  if (read_holds(*entry, lock) > 0) {
    _snapshot->depends_on(entry, entry);
  } else if (first >= 0 && read_holds(at(first), lock) == read_count(lock)) {
    _snapshot->depends_on(entry, _snapshot->at(first));
  } else if (_last_writer != NULL && lock == _last_writer->blocker) {
    entry->awake |= _last_writer->awake;
    for (int i = 0; i < _last_writer->reference_count; i++) {
      _snapshot->depends_on(entry, _snapshot->at(_last_writer->references[i]));
    }
  } else {
    search_readers(entry);
    _last_writer = entry;
  }
}

// A lock does not list its readers, so each thread is asked. Holds that
// nobody owns up to are those of threads that have ended.
void LockOwners::search_readers(ThreadEntry* entry) {
  if ((_reader_probes -= _snapshot->length()) < 0) {
    _reader_probes = 0;
    entry->awake = true;
    return;
  }
  oop lock = entry->blocker;
  ThreadEntry* running = NULL;
  int found = 0;
  _snapshot->entries_do([&](ThreadEntry* other) {
    int holds = read_holds(*other, lock);
    found += holds;
    if (holds > 0 && other->awake) {
      running = other;
    } else if (holds > 0 && entry->reference_count < ThreadEntry::MaxReferences) {
      _snapshot->depends_on(entry, other);
    }
  });

  // One stuck reader is no proof then: a running one may close a cycle, and one that has ended makes the writer throw.
  if (ThrowOnDeadlock && (running != NULL || found < read_count(lock))) {
    entry->awake = true;
  }
  if (entry->reference_count > 0) {
    return;
  }
  if (running != NULL) {
    _snapshot->depends_on(entry, running);
  } else if (found >= read_count(lock) || !_snapshot->has_all_roots() || has_unsettled_reader(lock)) {
    entry->awake = true;
  }
}

// A thread inside the lock's code may have changed the lock's count and not yet its own.
// One inside a ThreadLocalMap may be moving the entry that has its count.
bool LockOwners::has_unsettled_reader(oop lock) const {
  bool unsettled = false;
  _snapshot->entries_do([&](ThreadEntry* entry) {
    if (!entry->has(ThreadEntry::Resting)) {
      _snapshot->roots_do(entry, [&](oop root) {
        unsettled |= root == lock || root->klass() == JdkLayout::ThreadLocalMap_klass;
      });
    }
  });
  return unsettled;
}
