/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "classfile/vmClasses.hpp"
#include "deadlock/base/jdkClasses.hpp"
#include "deadlock/library/collectorEffects.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/library/jdkMethods.hpp"
#include "deadlock/library/siteReader.hpp"
#include "deadlock/library/totalDeadlock.hpp"
#include "deadlock/snapshot/waitSnapshot.hpp"
#include "memory/universe.hpp"
#include "oops/instanceKlass.hpp"
#include "oops/klass.inline.hpp"
#include "oops/objArrayOop.inline.hpp"
#include "oops/oop.inline.hpp"
#include "runtime/thread.inline.hpp"
#include "runtime/threadSMR.inline.hpp"

static bool has_name(oop thread_obj, const char* expected) {
  char name[32];
  java_lang_String::as_utf8_string(java_lang_Thread::name(thread_obj), name, sizeof(name));
  return strcmp(name, expected) == 0;
}

static bool waits_for_collector(JavaThread* thread) {
  return thread->wait_record()->kind() == WaitRecord::Kind::Wait &&
         SiteReader::read(thread).kind == WaitSite::Collector;
}

// One of the threads that every VM has, with nothing to do. Any other may wake the application.
static bool is_idle_service(const ThreadEntry* entry, JavaThread* requester) {
  JavaThread* thread = entry->thread;
  oop thread_obj = entry->thread_obj;
  const Klass* klass = thread_obj->klass();

  if (thread->wait_record()->kind() == WaitRecord::Kind::Shutdown) {
    return true;
  }
  if (JdkMethods::is_holder_of(klass, JdkMethod::HandleReferences)) {
    return !SiteReader::has_application_frame(thread);
  }
  if (JdkMethods::is_holder_of(klass, JdkMethod::Finalize) ||
      (klass == JdkLayout::InnocuousThread_klass && has_name(thread_obj, "Common-Cleaner"))) {
    return waits_for_collector(thread);
  }
  if (java_lang_Thread::threadGroup(thread_obj) != Universe::system_thread_group()) {
    return false;
  }
  if (has_name(thread_obj, "Attach Listener")) {
    return thread == requester || !thread->has_last_Java_frame();
  }
  return !thread->has_last_Java_frame() &&
         (has_name(thread_obj, "Signal Dispatcher") || has_name(thread_obj, "Notification Thread"));
}

// A native thread that is attaching has no Thread yet, and so no entry.
static bool is_thread_attaching() {
  for (JavaThreadIteratorWithHandle threads; JavaThread* thread = threads.next(); ) {
    if (thread->threadObj() == NULL && !thread->is_hidden_from_external_view()) {
      return true;
    }
  }
  return false;
}

// The JDK's own hooks are subclasses of Thread that have no Runnable.
static bool has_application_shutdown_hook() {
  oop hooks = JdkLayout::static_value(JdkLayout::ShutdownHooks_klass, JdkLayout::shutdown_hooks_offset);
  if (hooks == NULL) {
    return false;
  }
  objArrayOop table = objArrayOop(hooks->obj_field(JdkLayout::identity_table_offset));
  for (int i = 0; i < table->length(); i++) {
    oop hook = table->obj_at(i);
    if (hook != NULL &&
        (!is_jdk_class(hook->klass()) || !hook->is_a(vmClasses::Thread_klass()) ||
         hook->obj_field(JdkLayout::thread_target_offset) != NULL)) {
      return true;
    }
  }
  return false;
}

static bool has_application_signal_handler() {
  oop handlers = JdkLayout::static_value(JdkLayout::Signal_klass, JdkLayout::signal_handlers_offset);
  if (handlers == NULL) {
    return false;
  }
  objArrayOop table = objArrayOop(handlers->obj_field(JdkLayout::hashtable_table_offset));
  for (int i = 0; i < table->length(); i++) {
    for (oop link = table->obj_at(i); link != NULL; link = link->obj_field(JdkLayout::hashtable_next_offset)) {
      oop handler = link->obj_field(JdkLayout::hashtable_value_offset);
      if (!JdkMethods::is_holder_of(handler->klass(), JdkMethod::Terminate)) {
        return true;
      }
    }
  }
  return false;
}

Totality TotalDeadlock::judge(WaitSnapshot* snapshot, JavaThread* requester) {
  for (int i = 0; i < snapshot->length(); i++) {
    if (snapshot->at(i)->awake && !is_idle_service(snapshot->at(i), requester)) {
      return Totality::No;
    }
  }
  bool has_finalizer = false;
  if (!snapshot->is_complete() || is_thread_attaching() || has_application_shutdown_hook() ||
      has_application_signal_handler() || CollectorEffects::may_wake_application(snapshot, &has_finalizer)) {
    return Totality::No;
  }

  // Without a stuck thread that keeps it alive, the VM is about to exit.
  bool keeps_vm_alive = false;
  for (int i = 0; i < snapshot->length(); i++) {
    const ThreadEntry* entry = snapshot->at(i);
    if (!entry->awake && !entry->has(ThreadEntry::Collectable)) {
      keeps_vm_alive |= !java_lang_Thread::is_daemon(entry->thread_obj);
    } else if (entry->first_dependent != ThreadEntry::None) {
      return Totality::No;
    }
  }
  return !keeps_vm_alive ? Totality::No : has_finalizer ? Totality::UnlessFinalized : Totality::Yes;
}
