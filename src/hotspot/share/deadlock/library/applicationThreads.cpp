/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/library/applicationThreads.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/library/siteReader.hpp"
#include "memory/resourceArea.hpp"
#include "memory/universe.hpp"
#include "oops/instanceKlass.hpp"
#include "oops/oop.inline.hpp"
#include "runtime/handshake.hpp"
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

bool ApplicationThreads::needs_hint(JavaThread* thread) {
  const WaitRecord* record = thread->wait_record();
  return !record->is_hinted() && record->reported() == WaitVerdict::Running && has_waited(thread, LongWaitThreshold);
}

class DismissIdleWorker : public HandshakeClosure {
public:
  DismissIdleWorker() : HandshakeClosure("DismissIdleWorker") {}

  void do_thread(Thread* target) override {
    ResourceMark rm;
    JavaThread* thread = target->as_Java_thread();
    WaitRecord* record = thread->wait_record();
    if (record->is_untimed() && (!thread->has_last_Java_frame() || SiteReader::looks_idle(thread))) {
      record->set_hinted(record->epoch());
    }
  }
};

bool ApplicationThreads::any_needs_hint() {
  bool any = false;
  for (JavaThreadIteratorWithHandle threads; JavaThread* thread = threads.next(); ) {
    if (needs_hint(thread)) {
      DismissIdleWorker dismiss;
      Handshake::execute(&dismiss, thread);
      any |= needs_hint(thread);
    }
  }
  return any;
}
