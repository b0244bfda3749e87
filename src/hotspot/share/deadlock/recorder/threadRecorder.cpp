/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/recorder/objectSerial.hpp"
#include "deadlock/recorder/recordingFile.hpp"
#include "deadlock/recorder/siteTable.hpp"
#include "deadlock/recorder/threadRecorder.hpp"
#include "memory/universe.hpp"
#include "oops/oop.inline.hpp"
#include "oops/weakHandle.inline.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/interfaceSupport.inline.hpp"
#include "runtime/objectMonitor.inline.hpp"
#include "runtime/synchronizer.hpp"

static uint64_t mix(uint64_t hash, uint64_t value) {
  hash = (hash ^ value) * UCONST64(0x9E3779B97F4A7C15);
  return hash ^ (hash >> 29);
}

// Returns a number that changes whenever the lock goes to another thread, or between writers and readers.
// Locks that share a slot only make each other fold less.
static uint64_t tenancy(uint64_t lock, jlong tenant) {
  const int TenantBits = 32;
  const size_t Slots = 16 * K;
  static volatile uint64_t tenancies[Slots];

  volatile uint64_t* slot = &tenancies[(lock / 2) % Slots];
  uint64_t value = Atomic::load(slot);
  if (uint32_t(value) != uint32_t(tenant)) {
    value = ((value >> TenantBits) + 1) << TenantBits | uint32_t(tenant);
    Atomic::store(slot, value);
  }
  return value;
}

ThreadRecorder::ThreadRecorder(JavaThread* thread, RecordingFile* file, jlong thread_id, const char* name) :
    _thread(thread), _file(file), _thread_id(thread_id), _holds(4), _depth(0), _deep_monitors(0), _deep_locks(0),
    _is_wait_deep(false), _epoch(0), _awaited(0), _recent(), _newborns(), _newborn_count(0),
    _classes(thread, this), _buffer(thread_id, name) {
  ThreadBlockInVM blocked(_thread);
  _file->add(&_buffer);
}

ThreadRecorder::~ThreadRecorder() {
  for (int i = 0; i < _holds.length(); i++) {
    _holds.at(i).object.release(Universe::vm_weak());
  }
  for (DeepMonitor monitor : _deep_monitors) {
    monitor.object.release(Universe::vm_weak());
  }
  ThreadBlockInVM blocked(_thread);
  _file->empty_and_remove(&_buffer);
}

inline void ThreadRecorder::make_room() {
  if (!_buffer.has_room()) {
    ThreadBlockInVM blocked(_thread);
    _file->empty(&_buffer);
  }
}

inline int ThreadRecorder::find(uint64_t lock, LockKind kind) const {
  int index = _depth - 1;
  while (index >= 0 && (_holds.at(index).lock != lock || _holds.at(index).kind != kind)) {
    index--;
  }
  return index;
}

inline bool ThreadRecorder::has_deep(LockKind kind) const {
  return kind == LockKind::Monitor ? _deep_monitors.is_nonempty() : _deep_locks > 0;
}

inline bool ThreadRecorder::is_nested() const {
  return _depth > 0 || has_deep(LockKind::Monitor) || has_deep(LockKind::Owned);
}

inline bool ThreadRecorder::still_holds(WeakHandle object, LockKind kind) const {
  if (kind == LockKind::Read) {
    return true;
  }
  oop obj = object.peek();
  if (obj == NULL) {
    return false;
  }
  if (kind == LockKind::Owned) {
    return obj->obj_field_access<AS_NO_KEEPALIVE>(JdkLayout::sync_owner_offset) == _thread->threadObj();
  }
  if (obj->mark().is_neutral()) {
    return false;
  }
  HandleMark hm(_thread);  // The object may be garbage, so no safepoint must find it in a handle.
  return ObjectSynchronizer::current_thread_holds_lock(_thread, Handle(_thread, obj));
}

inline void ThreadRecorder::forget(int index) {
  for (_depth--; index < _depth; index++) {
    swap(_holds.at(index), _holds.at(index + 1));
    // It is no longer inside the sections that its hash stands for.
    _holds.at(index).section = mix(++_epoch, 0);
  }
  while (_newborn_count > 0 && _newborns[_newborn_count - 1].depth > _depth) {
    _newborn_count--;
  }
}

inline void ThreadRecorder::unlock(int index) {
  const Hold& hold = _holds.at(index);
  if (!hold.is_repeat || !_buffer.retract(hold.extent)) {
    make_room();
    _buffer.add_unlock(hold.kind == LockKind::Read ? SyncEvent::ReadUnlock : SyncEvent::Unlock, hold.lock);
  }
  forget(index);
}

void ThreadRecorder::unlock_deep(uint64_t lock, LockKind kind) {
  make_room();
  _buffer.add_unlock(kind == LockKind::Read ? SyncEvent::ReadUnlock : SyncEvent::Unlock, lock);
  _epoch++;
  if (kind == LockKind::Monitor) {
    _deep_monitors.pop().object.release(Universe::vm_weak());
  } else {
    _deep_locks--;
  }
}

inline void ThreadRecorder::settle() {
  while (has_deep(LockKind::Monitor) && _deep_monitors.top().lock != _awaited &&
         !still_holds(_deep_monitors.top().object, LockKind::Monitor)) {
    unlock_deep(_deep_monitors.top().lock, LockKind::Monitor);
  }
  for (int index = _depth - 1; index >= 0; index--) {
    if (!still_holds(_holds.at(index).object, _holds.at(index).kind)) {
      unlock(index);
    }
  }
}

// Also makes it so.
inline bool ThreadRecorder::is_recent(uint64_t section) {
  uint64_t* set = _recent[section % RecentSets];
  for (int way = 0; way < RecentWays; way++) {
    if (set[way] == section) {
      return true;
    }
  }
  memmove(set + 1, set, (RecentWays - 1) * sizeof(*set));
  set[0] = section;
  return false;
}

void ThreadRecorder::hold(SyncEvent event, Handle obj, uint64_t lock, LockKind kind, bool at_monitor_entry) {
  const jlong Readers = 0;
  make_room();
  uint site = SiteTable::current(_thread, obj(), is_nested(), at_monitor_entry);
  if (_depth == MaxHolds) {
    _buffer.add(event, lock, site, 0);
    _epoch++;
    if (kind == LockKind::Monitor) {
      _deep_monitors.append({lock, WeakHandle(Universe::vm_weak(), obj)});
    } else {
      _deep_locks++;
    }
    return;
  }
  if (_depth == _holds.length()) {
    _holds.append({0, 0, {}, WeakHandle(Universe::vm_weak(), obj), kind, false});
  }
  uint64_t outer = _depth == 0 ? 0 : _holds.at(_depth - 1).section;

  Hold& hold = _holds.at(_depth++);
  hold.lock = lock;
  hold.section = mix(mix(mix(mix(outer, _epoch), lock), site),
                     tenancy(lock, kind == LockKind::Read ? Readers : _thread_id));
  hold.extent = _buffer.add(event, lock, site, 0);
  hold.object.replace(obj());
  hold.kind = kind;
  hold.is_repeat = is_recent(hold.section) && event != SyncEvent::Wake;
}

static bool is_locked(oop obj) {
  markWord mark = obj->mark();
  return mark.has_monitor() ? mark.monitor()->owner() != NULL : !mark.is_neutral();
}

uint64_t ThreadRecorder::entering(Handle obj, bool at_monitor_entry) {
  settle();
  uint64_t lock = ObjectSerial::of(_thread, obj());
  if (find(lock, LockKind::Monitor) >= 0 ||
      (has_deep(LockKind::Monitor) && ObjectSynchronizer::current_thread_holds_lock(_thread, obj))) {
    _classes.reentered(obj, at_monitor_entry);
    return 0;
  }
  if (is_locked(obj())) {
    make_room();
    _buffer.add(SyncEvent::Request, lock, SiteTable::current(_thread, obj(), is_nested(), at_monitor_entry), 0);
    _epoch++;
  }
  return lock;
}

void ThreadRecorder::entered(Handle obj, uint64_t lock, bool at_monitor_entry) {
  hold(SyncEvent::Lock, obj, lock, LockKind::Monitor, at_monitor_entry);
}

// The oldest are kept: a constructor makes its object's own lock before those of its parts.
void ThreadRecorder::created(Handle obj) {
  settle();
  if (_newborn_count < MaxNewborns) {
    _newborns[_newborn_count++] = {ObjectSerial::of(_thread, obj()), MAX2(_depth, 1)};
  }
}

inline bool ThreadRecorder::take_newborn(uint64_t lock) {
  for (int i = 0; i < _newborn_count; i++) {
    if (_newborns[i].lock == lock) {
      _newborns[i].lock = 0;
      return true;
    }
  }
  return false;
}

void ThreadRecorder::locked(SyncEvent event, Handle obj, LockKind kind) {
  settle();
  uint64_t lock = ObjectSerial::of(_thread, obj());
  int index = find(lock, kind);
  if (index >= 0) {
    unlock(index);  // The caller leaves out re-entry, so the lock was given up and taken again.
  }
  if (take_newborn(lock) && _depth > 0) {
    event = kind == LockKind::Read ? SyncEvent::TryReadLock : SyncEvent::TryLock;
  }
  hold(event, obj, lock, kind, false);
}

void ThreadRecorder::read_unlocking(Handle obj) {
  settle();
  uint64_t lock = ObjectSerial::of(_thread, obj());
  int index = find(lock, LockKind::Read);
  if (index >= 0) {
    unlock(index);
  } else if (has_deep(LockKind::Read)) {
    unlock_deep(lock, LockKind::Read);
  }
}

void ThreadRecorder::unlocked(Handle obj) {
  if (has_deep(LockKind::Owned)) {
    uint64_t lock = ObjectSerial::of(_thread, obj());
    if (lock != _awaited && find(lock, LockKind::Owned) < 0) {
      unlock_deep(lock, LockKind::Owned);
    }
  }
}

// A deep lock stays listed through the wait.
void ThreadRecorder::waiting(Handle obj, LockKind kind, bool has_timeout) {
  settle();
  uint64_t lock = ObjectSerial::of(_thread, obj());
  int index = find(lock, kind);
  if (index >= 0) {
    forget(index);
  }
  _is_wait_deep = index < 0 && has_deep(kind);
  if (index >= 0 || _is_wait_deep) {
    record(has_timeout ? SyncEvent::Wait : SyncEvent::UntimedWait, obj, 0);
    _awaited = lock;
  }
}

void ThreadRecorder::woke(Handle obj, LockKind kind) {
  if (_awaited == 0 || _awaited != ObjectSerial::of(_thread, obj())) {
    return;
  }
  if (_is_wait_deep) {
    record(SyncEvent::Wake, obj, 0);
  } else {
    settle();
    hold(SyncEvent::Wake, obj, _awaited, kind, false);
  }
  _awaited = 0;
}

void ThreadRecorder::joined(SyncEvent event, Handle thread_obj) {
  settle();
  uint64_t lock = ObjectSerial::of(_thread, thread_obj());
  int index = find(lock, LockKind::Monitor);
  if (index >= 0) {
    unlock(index);
  } else if (has_deep(LockKind::Monitor) && _deep_monitors.top().lock == lock) {
    unlock_deep(lock, LockKind::Monitor);
  }
  record(event, thread_obj, java_lang_Thread::thread_id(thread_obj()));
}

void ThreadRecorder::note(SyncEvent event, Handle obj, bool at_monitor_entry) {
  settle();
  make_room();
  bool has_place = event != SyncEvent::InClass && event != SyncEvent::EndClass;
  uint site = has_place ? SiteTable::shallow(_thread, obj(), at_monitor_entry) : SiteTable::without_stack(obj());
  _buffer.add(event, ObjectSerial::of(_thread, obj()), site, 0);
  _epoch++;
}

// These happen inside the JDK, on behalf of code that is not on the stack.
static bool needs_stack(SyncEvent event) {
  return event != SyncEvent::BeginTask && event != SyncEvent::BeginInTurn && event != SyncEvent::EndTask &&
         event != SyncEvent::EnterStage && event != SyncEvent::EndThread;
}

void ThreadRecorder::record(SyncEvent event, Handle obj, uint64_t argument) {
  settle();
  make_room();
  uint site = needs_stack(event) ? SiteTable::current(_thread, obj(), is_nested(), false)
                                 : SiteTable::without_stack(obj());
  _buffer.add(event, obj.is_null() ? 0 : ObjectSerial::of(_thread, obj()), site, argument);
  _epoch++;
  if (event != SyncEvent::Request && event != SyncEvent::NewPermits) {
    _newborn_count = 0;
  }
}
