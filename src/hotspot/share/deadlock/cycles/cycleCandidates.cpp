/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "classfile/javaThreadStatus.hpp"
#include "classfile/vmClasses.hpp"
#include "deadlock/cycles/cycleCandidates.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/library/lockOwners.hpp"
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

volatile bool CycleCandidates::_has_ended_reader = false;

// A WaitRecord counts a very long timeout as none. The thread's status does not.
static bool has_status(JavaThread* thread, JavaThreadStatus status) {
  return java_lang_Thread::get_thread_status(thread->threadObj()) == status;
}

// Whether a Condition has been signalled shows in the lock's queue, which is read later. Its timeout is then void.
bool CycleCandidates::read_park(Waiter* waiter) {
  oop lock = java_lang_Thread::park_blocker(waiter->thread->threadObj());
  if (lock != NULL && lock->klass() == JdkLayout::Condition_klass) {
    lock = lock->obj_field(JdkLayout::condition_sync_offset);
  } else if (!has_status(waiter->thread, JavaThreadStatus::PARKED)) {
    return false;
  }
  waiter->kind = WaitKind::Park;
  waiter->blocker = lock;
  return lock != NULL && LockOwners::is_trusted_lock(lock) && lock->int_field(JdkLayout::sync_state_offset) != 0;
}

// Only the stack tells a join from another wait on a Thread. CycleCapture looks there.
bool CycleCandidates::read_monitor_wait(Waiter* waiter) {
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

// The owner is a JavaThread, which may be gone, or an address in the stack of one.
const CycleCandidates::Waiter* CycleCandidates::find(const void* owner) {
  if (owner == NULL) {
    return NULL;
  }
  if (owner != _last_owner) {
    _last_owner = owner;
    _last_found = NULL;
    for (int i = 0; i < _waiters.length() && _last_found == NULL; i++) {
      const JavaThread* thread = _waiters.at(i).thread;
      if (thread == owner || thread->is_in_full_stack((address)owner)) {
        _last_found = _waiters.adr_at(i);
      }
    }
  }
  return _last_found;
}

const CycleCandidates::Waiter* CycleCandidates::owner_of(const Waiter& waiter) {
  switch (waiter.kind) {
    case WaitKind::Monitor: {
      // A thread gets the monitor that it waits for before its epoch moves, and gives it back if it is suspended.
      const Waiter* owner = find(static_cast<const ObjectMonitor*>(waiter.source)->owner());
      return owner != NULL && owner->source != waiter.source ? owner : NULL;
    }
    case WaitKind::ClassInit: {
      const InstanceKlass* klass = static_cast<const InstanceKlass*>(waiter.source);
      const Waiter* owner = klass->is_being_initialized() ? find(klass->init_thread()) : NULL;
      return owner != &waiter ? owner : NULL;
    }
    case WaitKind::Join:
      return find(java_lang_Thread::thread(waiter.blocker));
    default:
      return NULL;
  }
}

// Each search asks every waiter. Beyond a few, the index that ReadHolds builds is cheaper.
bool CycleCandidates::may_have_stuck_reader(oop lock) {
  const int MaxSearches = 8;
  if (_harmless.contains(lock)) {
    return false;
  }
  oop first = lock->obj_field(JdkLayout::first_reader_offset);
  if (_reader_searches++ >= MaxSearches || _has_ended_reader ||
      (first != NULL && java_lang_Thread::thread(first) == NULL)) {
    return true;
  }
  for (int i = 0; i < _waiters.length(); i++) {
    if (LockOwners::counted_read_holds(_waiters.at(i).thread->threadObj(), lock) > 0) {
      return true;
    }
  }
  _harmless.append(lock);
  return false;
}

bool CycleCandidates::may_be_stuck_at_lock(oop lock) {
  oop owner = lock->obj_field(JdkLayout::sync_owner_offset);
  if (owner == NULL) {
    return lock->is_a(JdkLayout::ReadWriteLock_klass) && may_have_stuck_reader(lock);
  }
  JavaThread* thread = java_lang_Thread::thread(owner);
  return thread == NULL || find(thread) != NULL;
}

CycleCandidates::CycleCandidates(JavaThread* current) : _reader_searches(0), _last_owner(NULL), _last_found(NULL) {
  ThreadsListHandle threads(current);
  // A monitor or a class that was in use meanwhile is not freed before this thread has answered a handshake.
  NoSafepointVerifier no_handshake;

  for (uint i = 0; i < threads.length(); i++) {
    JavaThread* thread = threads.list()->thread_at(i);
    Waiter waiter = {thread, thread->wait_record()->epoch(), WaitKind::Park, NULL, NULL};
    OrderAccess::loadload();
    WaitRecord::Kind kind = thread->wait_record()->kind();
    OrderAccess::loadload();
    if (kind == WaitRecord::Kind::None || kind == WaitRecord::Kind::Shutdown || thread->threadObj() == NULL) {
      continue;
    }
    if (kind == WaitRecord::Kind::Park ? read_park(&waiter) : read_monitor_wait(&waiter)) {
      _waiters.append(waiter);
    }
  }
  OrderAccess::loadload();

  for (int i = 0; i < _waiters.length(); i++) {
    const Waiter& waiter = _waiters.at(i);
    const Waiter* owner = owner_of(waiter);
    if (owner != NULL || (waiter.kind == WaitKind::Park && may_be_stuck_at_lock(waiter.blocker))) {
      _objects.append(Handle(current, waiter.thread->threadObj()));
      _objects.append(Handle(current, waiter.blocker));
      _objects.append(owner == NULL ? Handle() : Handle(current, owner->thread->threadObj()));
      _numbers.append(waiter.epoch);
      _numbers.append(static_cast<jlong>(waiter.kind));
    }
  }
}

void CycleCandidates::push_to(JavaCallArguments* arguments, TRAPS) const {
  objArrayHandle objects = oopFactory::new_objArray_handle(vmClasses::Object_klass(), _objects.length(), CHECK);
  for (int i = 0; i < _objects.length(); i++) {
    objects->obj_at_put(i, _objects.at(i)());
  }
  typeArrayOop numbers = oopFactory::new_longArray(_numbers.length(), CHECK);
  for (int i = 0; i < _numbers.length(); i++) {
    numbers->long_at_put(i, _numbers.at(i));
  }
  arguments->push_oop(objects);
  arguments->push_oop(Handle(THREAD, numbers));
}
