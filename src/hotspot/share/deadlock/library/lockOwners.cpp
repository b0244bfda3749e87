/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/library/lockOwners.hpp"
#include "deadlock/snapshot/waitSnapshot.hpp"
#include "oops/instanceKlass.hpp"
#include "oops/objArrayOop.inline.hpp"
#include "oops/oop.inline.hpp"
#include "runtime/objectMonitor.inline.hpp"
#include "runtime/thread.inline.hpp"

// The state of a ReentrantReadWriteLock counts readers in its upper half.
static const int ReadShift = 16;

LockOwners::LockOwners(WaitSnapshot* snapshot) :
  _snapshot(snapshot), _stacks_indexed(false), _reader_probes(16 * snapshot->length() + 64 * K), _last_writer(NULL) {}

bool LockOwners::is_trusted_lock(oop blocker) {
  return blocker->is_a(JdkLayout::Lock_klass) || blocker->is_a(JdkLayout::ReadWriteLock_klass);
}

ThreadEntry* LockOwners::entry_of(oop thread_obj) const {
  JavaThread* thread = thread_obj == NULL ? NULL : java_lang_Thread::thread(thread_obj);
  return thread == NULL ? NULL : _snapshot->entry_of(thread);
}

// No owner means that the lock is free, or its owner is outside the snapshot.
// A waiter that is the owner has just got the lock.
void LockOwners::wait_for(ThreadEntry* entry, ThreadEntry* owner) {
  if (owner == NULL || (owner == entry && entry->kind != WaitKind::Join)) {
    entry->awake = true;
  } else {
    _snapshot->depends_on(entry, owner);
  }
}

void LockOwners::resolve(ThreadEntry* entry) {
  switch (entry->kind) {
    case WaitKind::Monitor:
      wait_for(entry, monitor_owner(entry));
      break;
    case WaitKind::Join:
      wait_for(entry, entry_of(entry->blocker));
      break;
    case WaitKind::ClassInit: {
      InstanceKlass* klass = entry->thread->class_to_be_initialized();
      Thread* initializer = klass->is_being_initialized() ? klass->init_thread() : NULL;
      wait_for(entry, initializer == NULL ? NULL : _snapshot->entry_of(initializer->as_Java_thread()));
      break;
    }
    default:
      resolve_lock(entry);
  }
}

// A monitor names its owner by the JavaThread, or by an address in that thread's stack.
ThreadEntry* LockOwners::monitor_owner(ThreadEntry* entry) {
  AddressIndex* index = _snapshot->scratch();
  if (!_stacks_indexed) {
    index->clear();
    _snapshot->entries_do([&](ThreadEntry* other) {
      index->add(other->thread, _snapshot->index_of(other));
      if (other->thread->stack_size() != 0) {
        index->add(other->thread->stack_end(), _snapshot->index_of(other));
      }
    });
    index->sort();
    _stacks_indexed = true;
  }
  address owner = static_cast<address>(entry->thread->wait_record()->monitor()->owner());
  const AddressIndex::Item* item = index->floor(owner);
  if (item == NULL) {
    return NULL;
  }
  ThreadEntry* candidate = _snapshot->at(item->thread);
  bool owns = item->key == (address)candidate->thread ? owner == item->key : candidate->thread->is_lock_owned(owner);
  return owns ? candidate : NULL;
}

void LockOwners::resolve_lock(ThreadEntry* entry) {
  oop lock = entry->blocker;
  juint state = lock->int_field(JdkLayout::sync_state_offset);
  juint read_count = lock->is_a(JdkLayout::ReadWriteLock_klass) ? state >> ReadShift : 0;

  if (state != read_count << ReadShift) {
    oop owner = lock->obj_field(JdkLayout::sync_owner_offset);
    bool has_ended = owner != NULL && java_lang_Thread::thread(owner) == NULL;
    if (!has_ended) {
      wait_for(entry, entry_of(owner));
    }
  } else if (read_count == 0 || entry->node == NULL) {
    entry->awake = true;
  } else if (entry->node->klass() == JdkLayout::SharedNode_klass) {
    resolve_queued_reader(entry);
  } else {
    resolve_writer(entry, read_count);
  }
}

// Only the first node in the queue tries for the lock, so any node ahead holds a reader up.
// The writer among them is the one that a user wants to hear of.
void LockOwners::resolve_queued_reader(ThreadEntry* entry) {
  const int MaxSteps = 16;
  oop head = entry->blocker->obj_field(JdkLayout::sync_head_offset);
  oop ahead = NULL;
  oop node = entry->node->obj_field(JdkLayout::node_prev_offset);
  for (int step = 0; step < MaxSteps && node != NULL && node != head; step++) {
    if (node->int_field(JdkLayout::node_status_offset) >= 0) {  // not cancelled
      ahead = node->obj_field(JdkLayout::node_waiter_offset);
      if (node->klass() != JdkLayout::SharedNode_klass) {
        break;
      }
    }
    node = node->obj_field(JdkLayout::node_prev_offset);
  }
  wait_for(entry, entry_of(ahead));
}

static oop thread_local_value(oop thread_obj, oop thread_local_obj) {
  oop map = thread_obj->obj_field(JdkLayout::thread_locals_offset);
  objArrayOop table = map == NULL ? objArrayOop(NULL) : objArrayOop(map->obj_field(JdkLayout::local_table_offset));
  if (table == NULL) {
    return NULL;
  }
  juint hash = thread_local_obj->int_field(JdkLayout::local_hash_offset);
  for (int probe = 0; probe < table->length(); probe++) {
    oop slot = table->obj_at((hash + probe) & (table->length() - 1));
    if (slot == NULL) {
      break;
    }
    if (java_lang_ref_Reference::weak_referent_no_keepalive(slot) == thread_local_obj) {
      return slot->obj_field(JdkLayout::local_value_offset);
    }
  }
  return NULL;
}

int LockOwners::counted_read_holds(oop thread_obj, oop lock) {
  if (lock->obj_field(JdkLayout::first_reader_offset) == thread_obj) {
    return lock->int_field(JdkLayout::first_reader_holds_offset);
  }
  oop counter = lock->obj_field(JdkLayout::cached_holds_offset);
  if (counter == NULL ||
      counter->long_field(JdkLayout::holds_thread_id_offset) != java_lang_Thread::thread_id(thread_obj)) {
    counter = thread_local_value(thread_obj, lock->obj_field(JdkLayout::read_holds_offset));
  }
  return counter == NULL ? 0 : counter->int_field(JdkLayout::holds_count_offset);
}

// Condition.await has released the read holds too, but has left their counters alone.
static int read_holds(const ThreadEntry* entry, oop lock) {
  return lock == entry->condition_lock ? 0 : LockOwners::counted_read_holds(entry->thread_obj, lock);
}

void LockOwners::resolve_writer(ThreadEntry* entry, int read_count) {
  oop lock = entry->blocker;
  if (read_holds(entry, lock) > 0) {
    _snapshot->depends_on(entry, entry);
    return;
  }
  ThreadEntry* first = entry_of(lock->obj_field(JdkLayout::first_reader_offset));
  if (first != NULL && read_holds(first, lock) == read_count) {
    _snapshot->depends_on(entry, first);
  } else if (_last_writer != NULL && lock == _last_writer->blocker) {
    entry->awake = _last_writer->awake;
    for (int i = 0; i < _last_writer->reference_count; i++) {
      _snapshot->depends_on(entry, _snapshot->at(_last_writer->references[i]));
    }
  } else {
    search_readers(entry, read_count);
    _last_writer = entry;
  }
}

// A lock does not list its readers, so each thread is asked. Holds that
// nobody owns up to are those of threads that have ended.
void LockOwners::search_readers(ThreadEntry* entry, int read_count) {
  if ((_reader_probes -= _snapshot->length()) < 0) {
    _reader_probes = 0;
    entry->awake = true;
    return;
  }
  oop lock = entry->blocker;
  ThreadEntry* running = NULL;
  int found = 0;
  _snapshot->entries_do([&](ThreadEntry* other) {
    int holds = read_holds(other, lock);
    found += holds;
    if (holds > 0 && other->awake) {
      running = other;
    } else if (holds > 0 && entry->reference_count < ThreadEntry::MaxReferences) {
      _snapshot->depends_on(entry, other);
    }
  });

  // One stuck reader is no proof then: a running one may close a cycle, and one that has ended makes the writer throw.
  if (ThrowOnDeadlock && (running != NULL || found < read_count)) {
    entry->awake = true;
  }
  if (entry->reference_count > 0) {
    return;
  }
  if (running != NULL) {
    _snapshot->depends_on(entry, running);
  } else if (found >= read_count || !_snapshot->has_all_roots() || has_unsettled_reader(lock)) {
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
