/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SERVICE_WAITFACTORY_HPP
#define SHARE_DEADLOCK_SERVICE_WAITFACTORY_HPP

#include "deadlock/trace/safepointTracer.hpp"
#include "memory/allocation.hpp"
#include "oops/oopsHierarchy.hpp"
#include "runtime/handles.hpp"
#include "utilities/exceptions.hpp"

class InstanceKlass;
class JavaCallArguments;
class ThreadCapture;

// Turns the stuck and the Wanted entries of a finished check into a jdk.internal.deadlock.vm.RawWait[].
class WaitFactory : public StackObj {
  WaitSnapshot* const    _snapshot;
  const WaitPaths* const _paths;
  const bool             _describe_known;
  InstanceKlass*         _wait_klass;
  int*                   _positions;  // of each entry in the result
  bool                   _has_news;

  int assign_positions();
  oop create(ThreadEntry* entry, ThreadCapture* capture, TRAPS);
  Handle owner(const ThreadEntry* entry, TRAPS) const;
  Handle references(const ThreadEntry* entry, TRAPS) const;
  Handle path(const ThreadEntry* entry, TRAPS) const;

public:
  // The paths may be NULL. Threads that have been reported get a stack only with describe_known.
  WaitFactory(WaitSnapshot* snapshot, const WaitPaths* paths, bool describe_known);

  objArrayOop create_all(TRAPS);

  // Runs a SafepointCheck, and returns its waits, or NULL if there was no memory for the check.
  static oop check(SafepointTracer::Scope scope, bool is_request, Tickspan* paused, TRAPS);
};

#endif // SHARE_DEADLOCK_SERVICE_WAITFACTORY_HPP
