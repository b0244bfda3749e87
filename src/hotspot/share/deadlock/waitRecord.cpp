/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/cycles/cycleWatcher.hpp"
#include "deadlock/deadlock_globals.hpp"
#include "deadlock/startSite.hpp"
#include "deadlock/waitRecord.hpp"
#include "runtime/atomic.hpp"
#include "runtime/objectMonitor.hpp"
#include "runtime/os.hpp"
#include "runtime/park.hpp"
#include "runtime/thread.inline.hpp"

// A timeout of ten years or more counts as none.
static const jlong ForeverMillis = CONST64(10) * 365 * 24 * 60 * 60 * MILLIUNITS;

// Every blocking call reads this clock, so it trades resolution for speed where it can.
static jlong coarse_millis() {
#ifdef LINUX
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
  return jlong(now.tv_sec) * MILLIUNITS + now.tv_nsec / NANOUNITS_PER_MILLIUNIT;
#else
  return os::javaTimeNanos() / NANOUNITS_PER_MILLIUNIT;
#endif
}

WaitRecord::~WaitRecord() {
  delete _start_site;
  if (ThrowOnDeadlock) {
    CycleWatcher::poke();  // The thread may have left a lock locked.
  }
}

jlong WaitRecord::waited_millis() const {
  return coarse_millis() - _start_millis;
}

// The CycleWatcher asks while the thread runs, and may begin another wait.
bool WaitRecord::is_notified() const {
  const ObjectWaiter* node = Atomic::load(&_node);
  return _kind == Kind::Wait && node != NULL && node->TState != ObjectWaiter::TS_WAIT;
}

bool WaitRecord::is_asleep(JavaThread* thread) const {
  assert(SafepointSynchronize::is_at_safepoint(), "or someone could wake it meanwhile");
  switch (_kind) {
    case Kind::Park:  return !_timed && thread->parker()->is_parked();
    case Kind::Wait:  return is_notified() || (!_timed && thread->_ParkEvent->fired() < 0);
    case Kind::Enter: return true;  // It may poll, but only the monitor's owner lets it go on.
    default:          return false;
  }
}

WaitSite WaitRecord::site(JavaThread* thread) {
  assert(SafepointSynchronize::is_at_safepoint(), "or the frames could change");
  if (_site_epoch != _epoch) {
    _site = WaitSite(thread);
    _site_epoch = _epoch;
  }
  return _site;
}

inline void WaitMark::begin(WaitRecord::Kind kind, bool timed, ObjectMonitor* monitor, ObjectWaiter* node) {
  assert(JavaThread::current()->thread_state() == _thread_in_vm, "a safepoint must not see half a record");
  _record->_epoch = _record->_epoch + 1;
  _record->_start_millis = coarse_millis();
  _record->_monitor = monitor;
  _record->_node = node;
  _record->_timed = timed;
  Atomic::release_store(&_record->_kind, kind);
  if (ThrowOnDeadlock) {
    CycleWatcher::wait_begun(JavaThread::current());
  }
}

WaitMark::WaitMark(JavaThread* current, bool is_absolute, jlong time) : _record(current->wait_record()) {
  jlong millis = is_absolute ? time - os::javaTimeMillis() : time / NANOUNITS_PER_MILLIUNIT;
  begin(WaitRecord::Kind::Park, time != 0 && millis < ForeverMillis, NULL, NULL);
}

WaitMark::WaitMark(JavaThread* current, ObjectMonitor* monitor, ObjectWaiter* node, jlong millis) :
    _record(current->wait_record()) {
  begin(WaitRecord::Kind::Wait, millis > 0 && millis < ForeverMillis, monitor, node);
}

WaitMark::WaitMark(JavaThread* current, ObjectMonitor* monitor) : _record(current->wait_record()) {
  begin(WaitRecord::Kind::Enter, false, monitor, NULL);
}

WaitMark::WaitMark(JavaThread* current) : _record(current->wait_record()) {
  begin(WaitRecord::Kind::Shutdown, false, NULL, NULL);
}
