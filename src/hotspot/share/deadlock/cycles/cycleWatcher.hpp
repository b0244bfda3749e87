/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_CYCLES_CYCLEWATCHER_HPP
#define SHARE_DEADLOCK_CYCLES_CYCLEWATCHER_HPP

#include "memory/allocation.hpp"
#include "utilities/exceptions.hpp"

class Semaphore;

// The service thread of ThrowOnDeadlock. docs/internals/exceptions.md has the argument for it.
//
//   WaitMark -> CycleWatcher -> CycleCandidates -> jdk.internal.deadlock.cycles.CycleBreaker
//
// A cycle is closed by a thread that begins to wait, and a lock is abandoned by
// one that ends. Either pokes the watcher, which sleeps until then. It looks at
// once and then rests, so any number of pokes cost one look per rest.
class CycleWatcher : AllStatic {
  static Semaphore*    _wakeup;
  static volatile bool _is_poked;

  static void entry(JavaThread* thread, TRAPS);
  static void look(TRAPS);

public:
  static void initialize(TRAPS);

  // From any thread, after the change that the watcher is to see.
  static void poke();

  // After the current thread has recorded a wait.
  static void wait_begun(JavaThread* current);
};

#endif // SHARE_DEADLOCK_CYCLES_CYCLEWATCHER_HPP
