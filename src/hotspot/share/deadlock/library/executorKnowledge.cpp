/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/base/oopFunction.inline.hpp"
#include "deadlock/library/executorKnowledge.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/library/jdkMethods.hpp"
#include "deadlock/snapshot/waitSnapshot.hpp"
#include "oops/instanceKlass.hpp"
#include "oops/oop.inline.hpp"

// ThreadPoolExecutor.COUNT_MASK
static const int WorkerCountMask = (1 << 29) - 1;

ExecutorKnowledge::ExecutorKnowledge(WaitSnapshot* snapshot) : _snapshot(snapshot) {
  _snapshot->scratch()->clear();
}

// It matters only for a thread that anyone may be meant to unpark.
void ExecutorKnowledge::only_interrupts(ThreadEntry* entry, oop holder, std::initializer_list<int> thread_fields) {
  if (entry->has(ThreadEntry::Unparkable)) {
    _snapshot->wakes_by(entry, holder, Watch::Interrupt);
    for (int offset : thread_fields) {
      _snapshot->withhold(entry, holder, offset);
    }
  }
}

static bool is_own_task(const ThreadEntry* entry, oop root) {
  return root->is_a(JdkLayout::FutureTask_klass) && root->obj_field(JdkLayout::task_runner_offset) == entry->thread_obj;
}

void ExecutorKnowledge::withhold_task(WaitSnapshot* snapshot, ThreadEntry* entry) {
  snapshot->roots()->list_do(entry->roots, [&](oop root) {
    if (is_own_task(entry, root)) {
      snapshot->withhold(entry, root, JdkLayout::task_callable_offset);
    }
  });
}

// The frames of FutureTask.run and runWorker keep the task and the worker among the thread's roots.
void ExecutorKnowledge::examine(ThreadEntry* entry) {
  if (entry->site.kind == WaitSite::ConcurrentPark && entry->blocker != NULL) {
    _snapshot->scratch()->add(cast_from_oop<address>(entry->blocker), _snapshot->index_of(entry));
  }
  oop worker = NULL;
  _snapshot->roots()->list_do(entry->roots, [&](oop root) {
    if (root->klass() == JdkLayout::Worker_klass) {
      if (root->obj_field(JdkLayout::worker_thread_offset) == entry->thread_obj) {
        worker = root;
      }
    } else if (is_own_task(entry, root)) {
      _snapshot->withhold(entry, root, JdkLayout::task_callable_offset);
      only_interrupts(entry, root, {JdkLayout::task_runner_offset});
    }
  });

  if (worker == NULL) {
    return;
  }
  only_interrupts(entry, worker, {JdkLayout::worker_thread_offset, JdkLayout::sync_owner_offset});
  entry->pool = worker->obj_field(JdkLayout::worker_pool_offset);
  // A worker holds its own lock while it runs a task.
  if (worker->obj_field(JdkLayout::sync_owner_offset) == entry->thread_obj) {
    _snapshot->scratch()->add(cast_from_oop<address>(entry->pool), _snapshot->index_of(entry));
  } else {
    entry->set(ThreadEntry::IdleWorker);
  }
}

static bool is_unbounded(oop queue) {
  const Klass* klass = queue->klass();
  if (klass == JdkLayout::LinkedQueue_klass) {
    return queue->int_field(JdkLayout::queue_capacity_offset) == max_jint;
  }
  if (klass == JdkLayout::LinkedDeque_klass) {
    return queue->int_field(JdkLayout::deque_capacity_offset) == max_jint;
  }
  return JdkMethods::is_holder_of(klass, JdkMethod::OfferDelayed) ||
         JdkMethods::is_holder_of(klass, JdkMethod::OfferByPriority) ||
         JdkMethods::is_holder_of(klass, JdkMethod::OfferForTransfer);
}

// A producer, or another pool's worker. Each of the JDK's queues is the blocker of such a thread, or has it in a field.
bool ExecutorKnowledge::has_waiter(oop queue) const {
  bool found = false;
  auto look_up = [&](oop obj) { found |= _snapshot->scratch()->contains(cast_from_oop<address>(obj)); };
  look_up(queue);
  fields_do(queue, look_up);
  return found;
}

// The application's own queue or rejection handler may shed tasks, or grow the pool.
bool ExecutorKnowledge::is_starved(oop pool, int waiting_workers) const {
  oop queue = pool->obj_field(JdkLayout::pool_queue_offset);
  int workers = pool->obj_field(JdkLayout::pool_control_offset)->int_field(JdkLayout::atomic_value_offset);
  if ((workers & WorkerCountMask) != waiting_workers || pool->bool_field(JdkLayout::pool_resized_offset) ||
      !JdkLayout::is_concurrent(queue->klass()) || has_waiter(queue)) {
    return false;
  }
  if (is_unbounded(queue)) {
    return waiting_workers >= pool->int_field(JdkLayout::pool_core_size_offset);
  }
  return waiting_workers >= pool->int_field(JdkLayout::pool_maximum_size_offset) &&
         JdkLayout::is_concurrent(pool->obj_field(JdkLayout::pool_handler_offset)->klass());
}

void ExecutorKnowledge::withhold_queue(oop pool, int first, int workers) {
  oop queue = pool->obj_field(JdkLayout::pool_queue_offset);
  for (int i = first; i < first + workers; i++) {
    ThreadEntry* entry = _snapshot->at(_snapshot->scratch()->at(i).thread);
    if (!_snapshot->add_root(entry, queue)) {
      return;
    }
    entry->pool_queue = queue;
    entry->pool_size = workers;
  }
  _snapshot->watches()->add(pool, Watch::Queue, JdkLayout::pool_queue_offset);
}

void ExecutorKnowledge::withhold_queues() {
  AddressIndex* by_pool = _snapshot->scratch();  // It has the blockers too.
  by_pool->sort();
  for (int first = 0, end = 0; first < by_pool->length(); first = end) {
    while (end < by_pool->length() && by_pool->at(end).key == by_pool->at(first).key) {
      end++;
    }
    oop pool = cast_to_oop(by_pool->at(first).key);
    if (pool == _snapshot->at(by_pool->at(first).thread)->pool && is_starved(pool, end - first)) {
      withhold_queue(pool, first, end - first);
    }
  }
}
