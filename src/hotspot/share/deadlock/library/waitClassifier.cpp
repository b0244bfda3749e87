/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/base/jdkClasses.hpp"
#include "deadlock/library/executorKnowledge.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/library/jdkMethods.hpp"
#include "deadlock/library/throwers.hpp"
#include "deadlock/library/totalDeadlock.hpp"
#include "deadlock/library/waitClassifier.hpp"
#include "deadlock/snapshot/waitSnapshot.hpp"
#include "memory/universe.hpp"
#include "oops/instanceKlass.hpp"
#include "oops/oop.inline.hpp"
#include "runtime/objectMonitor.hpp"
#include "runtime/safepoint.hpp"
#include "runtime/thread.inline.hpp"

// AbstractQueuedSynchronizer.COND
static const int OnCondition = 2;

// Every thread is in a group, and every group is in its parent. The two groups that the JDK
// makes are reachable from everywhere, so their members would be too.
void WaitClassifier::withhold_thread_groups() {
  RootTable::List list = RootTable::Empty;
  const oop groups[] = {Universe::system_thread_group(), Universe::main_thread_group()};
  const int offsets[] = {JdkLayout::group_threads_offset, JdkLayout::group_groups_offset};
  for (oop group : groups) {
    for (int offset : offsets) {
      oop members = group->obj_field(offset);
      if (members != NULL && _snapshot->roots()->make_room(&list, true)) {
        _snapshot->roots()->add(list, members);
        _snapshot->watches()->add(group, Watch::Withhold, offset);
      }
    }
  }
}

// Read locks are resolved when every thread's wait is known, and before withheld
// fields join the roots: both are evidence about who holds them.
void WaitClassifier::classify_all(JavaThread* requester) {
  assert_at_safepoint();
  withhold_thread_groups();
  auto waiters_do = [&](auto function) {
    _snapshot->entries_do([&](ThreadEntry* entry) {
      if (!entry->awake) {
        function(entry);
      }
    });
  };
  _snapshot->entries_do([](ThreadEntry* entry) { entry->thread_obj = entry->thread->threadObj(); });

  waiters_do([&](ThreadEntry* entry) {
    _snapshot->prefetch_after(entry);
    read_wait(entry);
  });
  waiters_do([&](ThreadEntry* entry) {
    if (entry->has(ThreadEntry::Owned)) {
      _owners.resolve(entry);
    }
  });
  if (ThrowOnDeadlock) {
    Throwers::count_as_awake(_snapshot);
  }

  ExecutorKnowledge executors(_snapshot);
  waiters_do([&](ThreadEntry* entry) {
    _snapshot->prefetch_after(entry);
    executors.examine(entry);
    withhold_thread_fields(entry);
  });
  executors.withhold_queues();
  _snapshot->entries_do([&](ThreadEntry* entry) {
    if (entry->has(ThreadEntry::Asked) && entry->reported == WaitVerdict::Running) {
      probe(entry);
    }
  });
  _snapshot->set_totality(TotalDeadlock::judge(_snapshot, requester));
}

void WaitClassifier::read_wait(ThreadEntry* entry) {
  const WaitRecord* record = entry->thread->wait_record();
  if (entry->site.is_park()) {
    read_park(entry);
  } else {
    entry->blocker = record->monitor()->object_peek();
    entry->source = record->monitor();
    if (record->kind() == WaitRecord::Kind::Enter || record->is_notified()) {
      entry->kind = WaitKind::Monitor;
      entry->set(ThreadEntry::Owned);
    } else if (entry->thread->class_to_be_initialized() != NULL) {
      entry->kind = WaitKind::ClassInit;
      entry->source = entry->thread->class_to_be_initialized();
      entry->set(ThreadEntry::Owned);
    } else {
      read_object_wait(entry);
    }
  }

  if (entry->has(ThreadEntry::Unparkable)) {
    _snapshot->wakes_by(entry, entry->thread_obj, Watch::Signal);
  }
  // A ForkJoinPool that stops interrupts its waiters, and they give up.
  if (entry->has(ThreadEntry::Interruptible) || entry->site.in_task || entry->site.idle) {
    // Thread.interrupt sets the flag first, and wakes the thread afterwards.
    if (java_lang_Thread::interrupted(entry->thread_obj)) {
      entry->awake = true;
    }
    _snapshot->wakes_by(entry, entry->thread_obj, Watch::Interrupt);
  }
}

void WaitClassifier::read_object_wait(ThreadEntry* entry) {
  entry->kind = WaitKind::Wait;
  entry->set(ThreadEntry::Interruptible);
  switch (entry->site.kind) {
    case WaitSite::Join:
      entry->kind = WaitKind::Join;
      entry->set(ThreadEntry::Owned);
      break;
    case WaitSite::Timer:
      entry->set(ThreadEntry::Collectable);
      _snapshot->wakes_by(entry, entry->blocker, Watch::Signal);
      break;
    case WaitSite::Wait:
      _snapshot->wakes_by(entry, entry->blocker, Watch::Signal);
      break;
    default:
      entry->awake = true;
  }
}

// Its tryAcquire may depend on anything, and is asked again after each unpark.
// The JDK has no synchronizer with a long state, and the conditions of those are not looked into.
static bool is_custom_synchronizer(oop blocker) {
  return (blocker->is_a(JdkLayout::Ownable_klass) && !is_jdk_class(blocker->klass())) ||
         JdkMethods::is_holder_of(blocker->klass(), JdkMethod::AwaitLongCondition);
}

void WaitClassifier::read_park(ThreadEntry* entry) {
  const WaitSite& site = entry->site;
  oop blocker = java_lang_Thread::park_blocker(entry->thread_obj);
  entry->kind = WaitKind::Park;
  entry->blocker = blocker;

  if (site.kind != WaitSite::ConcurrentPark || blocker == NULL) {
    entry->set(ThreadEntry::Interruptible);
    entry->set(ThreadEntry::Unparkable);
    if (blocker != NULL) {
      _snapshot->wakes_by(entry, blocker, Watch::Signal);
    }
    return;
  }

  if (site.interruptible) {
    entry->set(ThreadEntry::Interruptible);
  }
  if (site.idle) {
    entry->set(ThreadEntry::IdleWorker);
  }
  _snapshot->roots()->list_do(entry->roots, [&](oop root) {
    if (root->is_a(JdkLayout::AqsNode_klass) && root->obj_field(JdkLayout::node_waiter_offset) == entry->thread_obj) {
      if (entry->node != NULL && root != entry->node) {
        entry->awake = true;  // A custom tryAcquire has blocked: the thread is in two queues.
      }
      entry->node = root;
    }
  });
  if (site.in_condition) {
    read_condition(entry);
  }

  if (Ownership::is_trusted_lock(entry->blocker)) {
    entry->set(ThreadEntry::Owned);
  } else {
    _snapshot->wakes_by(entry, entry->blocker, Watch::Signal);
    watch_wait_nodes(entry);
  }
  if (is_custom_synchronizer(entry->blocker)) {
    entry->set(ThreadEntry::Unparkable);
  }
}

// A signal moves the node to the lock's queue and leaves the thread parked, with
// the condition as its blocker. From then on it waits for the lock.
void WaitClassifier::read_condition(ThreadEntry* entry) {
  oop blocker = entry->blocker;
  bool reacquiring = blocker->klass() != JdkLayout::Condition_klass;
  oop lock = reacquiring ? blocker : blocker->obj_field(JdkLayout::condition_sync_offset);
  entry->condition_lock = lock;

  if (entry->node == NULL) {
    entry->awake = true;
  } else if (reacquiring || (entry->node->int_field(JdkLayout::node_status_offset) & OnCondition) == 0) {
    entry->blocker = lock;
    if (!reacquiring) {
      entry->set(ThreadEntry::Signalled);
    }
    entry->clear(ThreadEntry::Interruptible);
  }
}

// A waker that has made its change to the blocker may keep only the nodes of the threads that it has yet to unpark.
void WaitClassifier::watch_wait_nodes(ThreadEntry* entry) {
  _snapshot->roots()->list_do(entry->roots, [&](oop root) {
    if (JdkLayout::is_wait_node(root)) {
      _snapshot->wakes_by(entry, root, Watch::Signal);
    }
  });
}

// A wait with a timeout stays awake for everything above. It only lets the trace look for its blocker first.
void WaitClassifier::probe(ThreadEntry* entry) {
  const WaitRecord* record = entry->thread->wait_record();
  bool is_park = record->kind() == WaitRecord::Kind::Park;
  if (entry->awake && !record->is_untimed() && (is_park || record->kind() == WaitRecord::Kind::Wait)) {
    entry->blocker = is_park ? java_lang_Thread::park_blocker(entry->thread_obj) : record->monitor()->object_peek();
    if (entry->blocker != NULL) {
      entry->set(ThreadEntry::Probed);
      _snapshot->wakes_by(entry, entry->blocker, Watch::Signal);
      withhold_thread_fields(entry);
      ExecutorKnowledge::withhold_task(_snapshot, entry);
    }
  } else if (!entry->awake && entry->has(ThreadEntry::Unparkable) && entry->blocker != NULL) {
    entry->set(ThreadEntry::Probed);
  }
}

// Only the thread itself uses these, so they belong to it like its stack.
void WaitClassifier::withhold_thread_fields(ThreadEntry* entry) {
  const int offsets[] = {JdkLayout::thread_target_offset, JdkLayout::thread_locals_offset,
                         JdkLayout::thread_inherited_offset, JdkLayout::thread_blocker_offset};
  for (int offset : offsets) {
    _snapshot->withhold(entry, entry->thread_obj, offset);
  }
}
