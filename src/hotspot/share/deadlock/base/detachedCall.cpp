/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/base/detachedCall.hpp"
#include "runtime/os.inline.hpp"

#include <pthread.h>

void* DetachedCall::entry(void* self) {
  DetachedCall* call = static_cast<DetachedCall*>(self);
  call->run();
  call->_monitor.lock();
  call->_is_running = false;
  call->_monitor.notify();
  call->_monitor.unlock();
  return NULL;
}

void DetachedCall::start() {
  _is_running = true;
  pthread_t thread;
  if (pthread_create(&thread, NULL, &entry, this) == 0) {
    pthread_detach(thread);
  } else {
    entry(this);
  }
}

// It counts short waits, so that the time in which the whole process is stopped does not count.
bool DetachedCall::await(jlong millis) {
  const jlong TickMillis = 50;
  _monitor.lock();
  for (jlong waited = 0; _is_running && waited < millis; waited += TickMillis) {
    _monitor.wait(TickMillis);
  }
  bool has_returned = !_is_running;
  _monitor.unlock();
  return has_returned;
}
