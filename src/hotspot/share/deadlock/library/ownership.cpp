/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/library/ownership.hpp"
#include "memory/iterator.hpp"
#include "oops/instanceKlass.hpp"
#include "oops/objArrayOop.inline.hpp"
#include "oops/oop.inline.hpp"
#include "runtime/objectMonitor.inline.hpp"
#include "runtime/thread.inline.hpp"

// The state of a ReentrantReadWriteLock counts readers in its upper half.
static const int ReadShift = 16;

static Holder nobody() {
  return {Holder::Nobody, -1, NULL};
}

bool Ownership::is_trusted_lock(oop blocker) {
  return blocker->is_a(JdkLayout::Lock_klass) || blocker->is_a(JdkLayout::ReadWriteLock_klass);
}

int Ownership::exclusive_count(oop lock) {
  int state = lock->int_field(JdkLayout::sync_state_offset);
  return lock->is_a(JdkLayout::ReadWriteLock_klass) ? state & right_n_bits(ReadShift) : state;
}

int Ownership::read_count(oop lock) {
  juint state = lock->int_field(JdkLayout::sync_state_offset);
  return lock->is_a(JdkLayout::ReadWriteLock_klass) ? state >> ReadShift : 0;
}

// A monitor names its owner by the JavaThread, or by an address in that thread's stack.
int Ownership::find(const void* thread_or_stack_address) {
  if (!_is_indexed) {
    _index->clear();
    for (int i = 0; i < length(); i++) {
      _index->add(at(i).thread, i);
      if (at(i).thread->stack_size() != 0) {
        _index->add(at(i).thread->stack_end(), i);
      }
    }
    _index->sort();
    _is_indexed = true;
  }
  const AddressIndex::Item* item = _index->floor(thread_or_stack_address);
  if (item == NULL) {
    return -1;
  }
  const JavaThread* thread = at(item->thread).thread;
  address key = (address)thread_or_stack_address;
  return (item->key == (address)thread ? key == item->key : thread->is_in_full_stack(key)) ? item->thread : -1;
}

int Ownership::index_of_object(oop thread_obj) {
  JavaThread* thread = thread_obj == NULL ? NULL : java_lang_Thread::thread(thread_obj);
  return thread == NULL ? -1 : index_of(thread);
}

// A thread gets what it waits for before its epoch moves. It gives a monitor back if it is suspended then.
Holder Ownership::owner(const Waiter& waiter, int thread) {
  if (thread < 0) {
    return nobody();
  }
  bool has_just_got_it = waiter.kind == WaitKind::Monitor ? at(thread).source == waiter.source
                                                          : waiter.kind != WaitKind::Join && &at(thread) == &waiter;
  return has_just_got_it ? nobody() : Holder{Holder::Owner, thread, NULL};
}

Holder Ownership::holder_of(const Waiter& waiter) {
  switch (waiter.kind) {
    case WaitKind::Monitor:
      return owner(waiter, find(static_cast<const ObjectMonitor*>(waiter.source)->owner()));
    case WaitKind::Join:
      return owner(waiter, index_of_object(waiter.blocker));
    case WaitKind::ClassInit: {
      const InstanceKlass* klass = static_cast<const InstanceKlass*>(waiter.source);
      return owner(waiter, klass->is_being_initialized() ? find(klass->init_thread()) : -1);
    }
    default:
      return holder_of_lock(waiter);
  }
}

// The second look rules out a thread that let go and then ended.
static oop ended_thread_in(oop lock, int offset) {
  oop thread_obj = lock->obj_field_acquire(offset);
  if (thread_obj == NULL || java_lang_Thread::thread(thread_obj) != NULL) {
    return NULL;
  }
  OrderAccess::loadload();
  return lock->obj_field_acquire(offset) == thread_obj ? thread_obj : oop(NULL);
}

Holder Ownership::holder_of_lock(const Waiter& waiter) {
  oop lock = waiter.blocker;
  if (exclusive_count(lock) != 0) {
    oop ended = ended_thread_in(lock, JdkLayout::sync_owner_offset);
    return ended != NULL ? Holder{Holder::EndedOwner, -1, ended}
                         : owner(waiter, index_of_object(lock->obj_field(JdkLayout::sync_owner_offset)));
  }
  if (read_count(lock) == 0 || waiter.node == NULL) {
    return nobody();
  }
  if (waiter.node->klass() == JdkLayout::SharedNode_klass) {
    return writer_ahead(waiter);
  }
  return {Holder::Readers, -1, ended_thread_in(lock, JdkLayout::first_reader_offset)};
}

// Only the first node in the queue tries for the lock, so any writer ahead holds a reader up.
// This is the first of them that will not give up by itself.
Holder Ownership::writer_ahead(const Waiter& reader) {
  const int MaxSteps = 256;
  oop node = reader.blocker->obj_field_acquire(JdkLayout::sync_head_offset);
  for (int step = 0; step < MaxSteps && node != NULL && node != reader.node; step++) {
    int thread = index_of_object(node->obj_field(JdkLayout::node_waiter_offset));
    if (thread >= 0 && at(thread).node == node && node->klass() != JdkLayout::SharedNode_klass) {
      return {Holder::WriterAhead, thread, NULL};
    }
    node = node->obj_field_acquire(JdkLayout::node_next_offset);
  }
  return nobody();
}

oop Ownership::first_reader(oop lock) {
  return lock->obj_field(JdkLayout::first_reader_offset);
}

oop Ownership::key_of(oop lock) {
  return lock->obj_field(JdkLayout::read_holds_offset);
}

static objArrayOop thread_local_table(oop thread_obj) {
  oop map = thread_obj->obj_field(JdkLayout::thread_locals_offset);
  return objArrayOop(map == NULL ? map : map->obj_field(JdkLayout::local_table_offset));
}

static int holds_in(oop slot) {
  oop counter = slot->obj_field(JdkLayout::local_value_offset);
  bool is_counter = counter != NULL && counter->klass() == JdkLayout::HoldCounter_klass;
  return is_counter ? counter->int_field(JdkLayout::holds_count_offset) : 0;
}

int Ownership::read_holds(oop thread_obj, oop lock) {
  if (first_reader(lock) == thread_obj) {
    return lock->int_field(JdkLayout::first_reader_holds_offset);
  }
  oop cached = lock->obj_field(JdkLayout::cached_holds_offset);
  if (cached != NULL &&
      cached->long_field(JdkLayout::holds_thread_id_offset) == java_lang_Thread::thread_id(thread_obj)) {
    return cached->int_field(JdkLayout::holds_count_offset);
  }
  oop key = key_of(lock);
  juint hash = key->int_field(JdkLayout::local_hash_offset);
  objArrayOop table = thread_local_table(thread_obj);
  for (int probe = 0; table != NULL && probe < table->length(); probe++) {
    oop slot = table->obj_at((hash + probe) & (table->length() - 1));
    if (slot == NULL) {
      break;
    }
    if (java_lang_ref_Reference::weak_referent_no_keepalive(slot) == key) {
      return holds_in(slot);
    }
  }
  return 0;
}

void Ownership::held_keys_do(oop thread_obj, OopClosure* closure) {
  objArrayOop table = thread_local_table(thread_obj);
  for (int i = 0; table != NULL && i < table->length(); i++) {
    oop slot = table->obj_at(i);
    if (slot != NULL && holds_in(slot) > 0) {
      oop key = slot->obj_field_access<ON_WEAK_OOP_REF>(java_lang_ref_Reference::referent_offset());
      if (key != NULL) {
        closure->do_oop(&key);
      }
    }
  }
}
