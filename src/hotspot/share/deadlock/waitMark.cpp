/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/cycles/cycleWatcher.hpp"
#include "deadlock/waitMark.hpp"
#include "runtime/os.hpp"
#include "runtime/thread.inline.hpp"

// A timeout of ten years or more counts as none.
static const jlong ForeverMillis = CONST64(10) * 365 * 24 * 60 * 60 * MILLIUNITS;

inline void WaitMark::begin(WaitRecord::Kind kind, jlong timeout_millis, ObjectMonitor* monitor, ObjectWaiter* node) {
  _timeout_millis = timeout_millis < ForeverMillis ? timeout_millis : NoTimeout;
  _record->begin(kind, _timeout_millis != NoTimeout, monitor, node);
  if (ThrowOnDeadlock) {
    CycleWatcher::wait_begun(JavaThread::current());
  }
}

WaitMark::WaitMark(JavaThread* current, bool is_absolute, jlong time) : _record(current->wait_record()) {
  jlong millis = is_absolute ? time - os::javaTimeMillis() : time / NANOUNITS_PER_MILLIUNIT;
  begin(WaitRecord::Kind::Park, time == 0 ? NoTimeout : MAX2(millis, jlong(0)), NULL, NULL);
}

WaitMark::WaitMark(JavaThread* current, ObjectMonitor* monitor, ObjectWaiter* node, jlong millis) :
    _record(current->wait_record()) {
  begin(WaitRecord::Kind::Wait, millis == 0 ? NoTimeout : millis, monitor, node);
}

WaitMark::WaitMark(JavaThread* current, ObjectMonitor* monitor) : _record(current->wait_record()) {
  begin(WaitRecord::Kind::Enter, NoTimeout, monitor, NULL);
}

WaitMark::WaitMark(JavaThread* current) : _record(current->wait_record()) {
  begin(WaitRecord::Kind::Shutdown, NoTimeout, NULL, NULL);
}

WaitMark::~WaitMark() {
  const jlong ClockTickMillis = 10;
  if (_timeout_millis != NoTimeout && _record->waited_millis() + ClockTickMillis >= _timeout_millis) {
    _record->count_timeout();
  }
  _record->end();
}
