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

inline void WaitMark::begin(WaitRecord::Kind kind, bool timed, ObjectMonitor* monitor, ObjectWaiter* node) {
  _record->begin(kind, timed, monitor, node);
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
