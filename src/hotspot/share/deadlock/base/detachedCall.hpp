/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_BASE_DETACHEDCALL_HPP
#define SHARE_DEADLOCK_BASE_DETACHEDCALL_HPP

#include "memory/allocation.hpp"
#include "runtime/os.hpp"

// A call to a file system, which may never return, whatever the file's mode. It is made on a thread that the VM
// does not know, so that the caller can give up. The object must never be deleted, and makes one call at a time.
class DetachedCall : public CHeapObj<mtDeadlock> {
  os::PlatformMonitor _monitor;
  bool                _is_running;

  static void* entry(void* self);

protected:
  DetachedCall() : _is_running(false) {}

  virtual void run() = 0;

  // If there can be no other thread, it calls run() itself.
  void start();

  // Returns whether run() has returned. The caller must not keep a safepoint waiting.
  bool await(jlong millis);
};

#endif // SHARE_DEADLOCK_BASE_DETACHEDCALL_HPP
