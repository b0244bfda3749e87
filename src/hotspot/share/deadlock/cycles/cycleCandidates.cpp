/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "classfile/javaThreadStatus.hpp"
#include "classfile/vmClasses.hpp"
#include "classfile/vmSymbols.hpp"
#include "deadlock/base/javaObjects.hpp"
#include "deadlock/base/oopFunction.inline.hpp"
#include "deadlock/cycles/cycleCandidates.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "memory/oopFactory.hpp"
#include "oops/instanceKlass.hpp"
#include "oops/klass.inline.hpp"
#include "oops/objArrayOop.inline.hpp"
#include "oops/oop.inline.hpp"
#include "oops/typeArrayOop.inline.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/javaCalls.hpp"
#include "runtime/objectMonitor.inline.hpp"
#include "runtime/safepointVerifiers.hpp"
#include "runtime/thread.inline.hpp"
#include "runtime/threadSMR.inline.hpp"
#include "utilities/resourceHash.hpp"

using LockSet = ResourceHashtable<address, bool, primitive_hash<address>, primitive_equals<address>, 1009>;

volatile bool CycleCandidates::_has_ended_reader = false;

// A WaitRecord counts a very long timeout as none. The thread's status does not.
static bool has_status(JavaThread* thread, JavaThreadStatus status) {
  return java_lang_Thread::get_thread_status(thread->threadObj()) == status;
}

// Whether a Condition has been signalled shows in the lock's queue, which is read later. Its timeout is then void.
static bool read_park(Waiter* waiter) {
  oop lock = java_lang_Thread::park_blocker(waiter->thread_obj);
  if (lock != NULL && lock->klass() == JdkLayout::Condition_klass) {
    lock = waiter->condition_lock = lock->obj_field(JdkLayout::condition_sync_offset);
  } else if (!has_status(waiter->thread, JavaThreadStatus::PARKED)) {
    return false;
  }
  waiter->kind = WaitKind::Park;
  waiter->blocker = lock;
  return lock != NULL && Ownership::is_trusted_lock(lock) && lock->int_field(JdkLayout::sync_state_offset) != 0;
}

// Only the stack tells a join from another wait on a Thread. CycleCapture looks there.
static bool read_monitor_wait(Waiter* waiter) {
  const WaitRecord* record = waiter->thread->wait_record();
  ObjectMonitor* monitor = record->monitor();
  waiter->source = monitor;
  waiter->blocker = monitor == NULL ? oop(NULL) : monitor->object();
  if (waiter->blocker == NULL) {
    return false;
  }
  InstanceKlass* klass = waiter->thread->class_to_be_initialized();
  if (record->kind() == WaitRecord::Kind::Enter || record->is_notified()) {
    waiter->kind = WaitKind::Monitor;
    return true;
  }
  if (klass != NULL) {
    waiter->kind = WaitKind::ClassInit;
    waiter->blocker = klass->java_mirror();
    waiter->source = klass;
    return true;
  }
  waiter->kind = WaitKind::Join;
  return waiter->blocker->is_a(JdkLayout::Thread_klass) && has_status(waiter->thread, JavaThreadStatus::IN_OBJECT_WAIT);
}

void CycleCandidates::read_waiters(ThreadsList* threads) {
  for (uint i = 0; i < threads->length(); i++) {
    JavaThread* thread = threads->thread_at(i);
    Waiter waiter = {thread, thread->wait_record()->epoch(), WaitKind::Park, NULL, NULL, NULL, NULL, NULL};
    OrderAccess::loadload();
    WaitRecord::Kind kind = thread->wait_record()->kind();
    OrderAccess::loadload();
    if (kind == WaitRecord::Kind::None || kind == WaitRecord::Kind::Shutdown) {
      continue;
    }
    waiter.thread_obj = thread->threadObj();
    if (waiter.thread_obj != NULL &&
        (kind == WaitRecord::Kind::Park ? read_park(&waiter) : read_monitor_wait(&waiter))) {
      _waiters.append(waiter);
    }
  }
  OrderAccess::loadload();
}

// Walks each lock's queue once, unless the owner is running. A Condition's waiter is in it only after its signal.
void CycleCandidates::find_nodes() {
  LockSet walked;
  for (const Waiter& waiter : _waiters) {
    oop lock = waiter.blocker;
    if (waiter.kind != WaitKind::Park || (exclusive_count(lock) != 0 && holder_of(waiter).kind == Holder::Nobody) ||
        !walked.put(cast_from_oop<address>(lock), true)) {
      continue;
    }
    for (oop node = lock->obj_field_acquire(JdkLayout::sync_tail_offset); node != NULL;
         node = node->obj_field_acquire(JdkLayout::node_prev_offset)) {
      int index = index_of_object(node->obj_field_acquire(JdkLayout::node_waiter_offset));
      if (index >= 0 && at(index).kind == WaitKind::Park && at(index).blocker == lock) {
        _waiters.at(index).node = node;
        if (node->klass() == JdkLayout::ConditionNode_klass) {
          _waiters.at(index).condition_lock = lock;
        }
      }
    }
  }
}

void CycleCandidates::add_reader(const Waiter& reader, oop key) {
  oop awaited = reader.condition_lock;
  if (awaited == NULL || !awaited->is_a(JdkLayout::ReadWriteLock_klass) || key_of(awaited) != key) {
    _readers.append(Handle(_current, key));
    _readers.append(Handle(_current, reader.thread_obj));
  }
}

// Lists the read holds of the waiters, if some writer waits for readers.
void CycleCandidates::find_readers() {
  LockSet seen;
  bool has_writer = false;
  for (int i = 0; i < length(); i++) {
    if (holder_of(at(i)).kind == Holder::Readers && seen.put(cast_from_oop<address>(at(i).blocker), true)) {
      has_writer = true;
      int first = index_of_object(first_reader(at(i).blocker));
      if (first >= 0) {
        add_reader(at(first), key_of(at(i).blocker));
      }
    }
  }
  for (int i = 0; has_writer && i < length(); i++) {
    auto add_key = [&](oop key) { add_reader(at(i), key); };
    OopFunction<decltype(add_key)> closure(add_key);
    held_keys_do(at(i).thread_obj, &closure);
  }
}

void CycleCandidates::add(const Waiter& waiter, const Holder& holder) {
  const oop objects[] = {waiter.thread_obj, waiter.blocker, waiter.node,
                         holder.thread < 0 ? oop(NULL) : at(holder.thread).thread_obj, holder.ended,
                         holder.is_read_locked() ? key_of(waiter.blocker) : oop(NULL)};
  for (oop obj : objects) {
    _objects.append(Handle(_current, obj));
  }
  const WaitRecord* record = waiter.thread->wait_record();
  if (record->waited_millis() >= LastingMillis && record->reported() == WaitVerdict::Running) {
    _lasting_hash += (waiter.epoch << 32) + java_lang_Thread::thread_id(waiter.thread_obj);
  }
  _numbers.append(waiter.epoch);
  _numbers.append(static_cast<jlong>(waiter.kind));
}

CycleCandidates::CycleCandidates(TRAPS) : Ownership(&_index), _current(THREAD), _lasting_hash(0) {
  ThreadsListHandle threads(THREAD);
  if (!_index.reserve(2 * threads.length())) {
    THROW_MSG(vmSymbols::java_lang_OutOfMemoryError(), "No native memory for the search for lock cycles");
  }
  // A monitor or a class that was in use meanwhile is not freed before this thread has answered a handshake.
  NoSafepointVerifier no_handshake;
  read_waiters(threads.list());
  find_nodes();
  find_readers();

  bool may_have_stuck_reader = _readers.is_nonempty() || _has_ended_reader;
  for (int i = 0; i < length(); i++) {
    Holder holder = holder_of(at(i));
    bool is_queued = at(i).kind != WaitKind::Park || at(i).node != NULL;
    if (holder.kind != Holder::Nobody && is_queued &&
        (!holder.is_read_locked() || may_have_stuck_reader || holder.ended != NULL)) {
      add(at(i), holder);
    }
  }
}

objArrayOop CycleCandidates::abandon_read_locks(TRAPS) {
  GrowableArray<Handle> keys;
  auto add_key = [&](oop key) { keys.append(Handle(THREAD, key)); };
  OopFunction<decltype(add_key)> closure(add_key);
  held_keys_do(THREAD->threadObj(), &closure);
  if (keys.is_empty()) {
    return NULL;
  }
  _has_ended_reader = true;
  return JavaObjects::array_of(keys, THREAD);
}

void CycleCandidates::push_to(JavaCallArguments* arguments, TRAPS) const {
  oop objects = JavaObjects::array_of(_objects, CHECK);
  arguments->push_oop(Handle(THREAD, objects));
  typeArrayOop numbers = oopFactory::new_longArray(_numbers.length(), CHECK);
  for (int i = 0; i < _numbers.length(); i++) {
    numbers->long_at_put(i, _numbers.at(i));
  }
  arguments->push_oop(Handle(THREAD, numbers));
  objects = JavaObjects::array_of(_readers, CHECK);
  arguments->push_oop(Handle(THREAD, objects));
}
