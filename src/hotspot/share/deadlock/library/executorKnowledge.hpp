/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_LIBRARY_EXECUTORKNOWLEDGE_HPP
#define SHARE_DEADLOCK_LIBRARY_EXECUTORKNOWLEDGE_HPP

#include "memory/allocation.hpp"
#include "oops/oopsHierarchy.hpp"

#include <initializer_list>

class WaitSnapshot;
struct ThreadEntry;

// Some edges of the JDK's executors give less than they seem to whoever reaches them:
//
//  - A pool or a FutureTask may interrupt the Thread that works for it, but never unparks it.
//  - A running FutureTask's callable belongs to its runner, not to who keeps the Future.
//  - A ThreadPoolExecutor's queue belongs to its workers, when all of them wait
//    inside tasks and the pool cannot grow. This is what proves starvation. It holds
//    only while submitting a task, purge and remove can do nothing but change the queue.
class ExecutorKnowledge : public StackObj {
  WaitSnapshot* const _snapshot;

  void only_interrupts(ThreadEntry* entry, oop holder, std::initializer_list<int> thread_fields);
  bool has_waiter(oop queue) const;
  bool is_starved(oop pool, int waiting_workers) const;
  void withhold_queue(oop pool, int first, int workers);

public:
  explicit ExecutorKnowledge(WaitSnapshot* snapshot);

  // Looks at the tasks and the pool of one waiting thread.
  void examine(ThreadEntry* entry);

  // After all waiting threads have been examined.
  void withhold_queues();

  // The part of examine() that also holds for a thread that runs: only it uses its task's Callable.
  static void withhold_task(WaitSnapshot* snapshot, ThreadEntry* entry);
};

#endif // SHARE_DEADLOCK_LIBRARY_EXECUTORKNOWLEDGE_HPP
