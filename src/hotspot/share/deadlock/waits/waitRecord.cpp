/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/waits/startSite.hpp"
#include "deadlock/waits/waitRecord.hpp"
#include "runtime/atomic.hpp"
#include "runtime/objectMonitor.hpp"
#include "runtime/os.hpp"
#include "runtime/park.hpp"
#include "runtime/thread.inline.hpp"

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
  assert(SafepointSynchronize::is_at_safepoint() || thread->is_handshake_safe_for(Thread::current()),
         "or it could leave the wait meanwhile");
  switch (_kind) {
    case Kind::Park:  return !_timed && thread->parker()->is_parked();
    case Kind::Wait:  return is_notified() || (!_timed && thread->_ParkEvent->fired() < 0);
    case Kind::Enter: return true;  // It may poll, but only the monitor's owner lets it go on.
    default:          return false;
  }
}

void WaitRecord::begin(Kind kind, bool timed, ObjectMonitor* monitor, ObjectWaiter* node) {
  assert(JavaThread::current()->thread_state() == _thread_in_vm, "a safepoint must not see half a record");
  _epoch = _epoch + 1;
  _start_millis = coarse_millis();
  _monitor = monitor;
  _node = node;
  _timed = timed;
  Atomic::release_store(&_kind, kind);
}
