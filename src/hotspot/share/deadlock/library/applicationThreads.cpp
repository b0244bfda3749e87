/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.hpp"
#include "deadlock/library/applicationThreads.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "memory/universe.hpp"
#include "oops/instanceKlass.hpp"
#include "oops/oop.inline.hpp"
#include "runtime/thread.inline.hpp"
#include "runtime/threadSMR.inline.hpp"

bool ApplicationThreads::contains(JavaThread* thread) {
  oop thread_obj = thread->threadObj();
  return thread_obj != NULL && !thread->is_hidden_from_external_view() &&
         thread_obj->klass() != JdkLayout::InnocuousThread_klass &&
         java_lang_Thread::threadGroup(thread_obj) != Universe::system_thread_group();
}

static bool has_waited(JavaThread* thread, jlong millis) {
  const WaitRecord* record = thread->wait_record();
  return record->is_untimed() && record->waited_millis() >= millis && ApplicationThreads::contains(thread);
}

bool ApplicationThreads::any_waiting(jlong millis, bool count_known_dead) {
  for (JavaThreadIteratorWithHandle threads; JavaThread* thread = threads.next(); ) {
    if ((count_known_dead || thread->wait_record()->reported() != WaitVerdict::Dead) && has_waited(thread, millis)) {
      return true;
    }
  }
  return false;
}

int ApplicationThreads::reported_count() {
  int count = 0;
  for (JavaThreadIteratorWithHandle threads; JavaThread* thread = threads.next(); ) {
    count += thread->wait_record()->reported() == WaitVerdict::Running ? 0 : 1;
  }
  return count;
}

const char* ApplicationThreads::any_asked_about() {
  for (JavaThreadIteratorWithHandle threads; JavaThread* thread = threads.next(); ) {
    if (thread->wait_record()->inquiry() == Inquiry::Asked && contains(thread)) {
      return java_lang_String::as_utf8_string(java_lang_Thread::name(thread->threadObj()));
    }
  }
  return NULL;
}
