/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "classfile/moduleEntry.hpp"
#include "deadlock/base/jdkClasses.hpp"
#include "deadlock/library/collectorEffects.hpp"
#include "deadlock/library/finalizers.inline.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/library/siteReader.hpp"
#include "deadlock/snapshot/waitSnapshot.hpp"
#include "oops/instanceKlass.hpp"
#include "oops/oop.inline.hpp"
#include "services/lowMemoryDetector.hpp"
#include "services/memoryManager.hpp"
#include "services/memoryService.hpp"

// A collection, even one that the detector forces, calls these listeners.
static bool has_memory_listener() {
  for (int i = 0; i < MemoryService::num_memory_managers(); i++) {
    MemoryManager* manager = MemoryService::get_memory_manager(i);
    if (manager->is_gc_memory_manager() && static_cast<GCMemoryManager*>(manager)->is_notification_enabled()) {
      return true;
    }
  }
  for (int i = 0; i < MemoryService::num_memory_pools(); i++) {
    MemoryPool* pool = MemoryService::get_memory_pool(i);
    ThresholdSupport* after_gc = pool->gc_usage_threshold();
    if (LowMemoryDetector::is_enabled(pool) ||
        (after_gc->is_high_threshold_supported() && after_gc->high_threshold() > 0)) {
      return true;
    }
  }
  return false;
}

// The cleaning actions of java.base only free what the system has lent. Any other may call the application.
static bool is_harmless(oop action) {
  return action == NULL || action->klass()->module() == ModuleEntryTable::javabase_moduleEntry();
}

static bool has_foreign_cleaning_action() {
  oop cleaner = JdkLayout::static_value(JdkLayout::BufferCleaner_klass, JdkLayout::buffer_cleaners_offset);
  for (oop next = cleaner; next != NULL; next = next->obj_field(JdkLayout::buffer_cleaner_next_offset)) {
    if (!is_harmless(next->obj_field(JdkLayout::buffer_cleaner_thunk_offset))) {
      return true;
    }
  }

  cleaner = JdkLayout::static_value(JdkLayout::CleanerFactory_klass, JdkLayout::common_cleaner_offset);
  if (cleaner == NULL) {
    return false;
  }
  oop ring = cleaner->obj_field(JdkLayout::cleaner_impl_offset)->obj_field(JdkLayout::cleanables_offset);
  oop link = ring;
  do {
    link = link->obj_field(JdkLayout::cleanable_next_offset);
    bool has_action = link->klass() == JdkLayout::CleanableAction_klass;
    if (!is_harmless(has_action ? link->obj_field(JdkLayout::cleanable_action_offset) : link)) {
      return true;
    }
  } while (link != ring);
  return false;
}

// The one finalizer that is understood shuts down a single-thread executor, which ends its idle worker.
static bool has_unknown_finalizer(WaitSnapshot* snapshot) {
  AddressIndex* idle_by_pool = snapshot->scratch();
  idle_by_pool->clear();
  snapshot->entries_do([&](ThreadEntry* entry) {
    if (entry->has(ThreadEntry::IdleWorker)) {
      idle_by_pool->add(cast_from_oop<address>(entry->pool), snapshot->index_of(entry));
    }
  });
  idle_by_pool->sort();

  bool has_unknown = false;
  finalizers_do([&](oop finalizer) {
    oop obj = java_lang_ref_Reference::unknown_referent_no_keepalive(finalizer);
    if (obj != NULL && obj->is_a(JdkLayout::DelegatingPool_klass)) {
      idle_by_pool->threads_do(cast_from_oop<address>(obj->obj_field(JdkLayout::pool_delegate_offset)),
                               [&](int worker) { snapshot->at(worker)->set(ThreadEntry::Collectable); });
    } else {
      has_unknown |= obj != NULL;
    }
  });
  return has_unknown;
}

// A ThreadFactory may have overridden interrupt, or wrapped the worker. A thread that ends notifies its Thread.
static bool is_moved_by_collection(WaitSnapshot* snapshot, const ThreadEntry* entry) {
  if (entry->has(ThreadEntry::Collectable)) {
    return !is_jdk_class(entry->thread_obj->klass()) || SiteReader::has_application_frame(entry->thread);
  }
  bool waits_on_thread = entry->kind == WaitKind::Wait && entry->blocker != NULL &&
                         entry->blocker->is_a(JdkLayout::Thread_klass);
  JavaThread* thread = waits_on_thread ? java_lang_Thread::thread(entry->blocker) : NULL;
  const ThreadEntry* awaited = thread == NULL ? NULL : snapshot->entry_of(thread);
  return awaited != NULL && awaited->has(ThreadEntry::Collectable);
}

bool CollectorEffects::may_wake_application(WaitSnapshot* snapshot, bool* has_finalizer) {
  *has_finalizer = has_unknown_finalizer(snapshot);
  bool may_wake = has_memory_listener() || has_foreign_cleaning_action();
  snapshot->entries_do([&](ThreadEntry* entry) { may_wake = may_wake || is_moved_by_collection(snapshot, entry); });
  return may_wake;
}
