/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "deadlock/library/applicationThreads.hpp"
#include "deadlock/stalls/threadCensus.hpp"
#include "jvmtifiles/jvmti.h"
#include "oops/typeArrayOop.inline.hpp"
#include "runtime/objectMonitor.inline.hpp"
#include "runtime/os.hpp"
#include "runtime/safepointVerifiers.hpp"
#include "runtime/thread.inline.hpp"
#include "runtime/threadSMR.inline.hpp"

enum CensusColumn { Id, Flags, Epoch, Timeouts, Waited, Place, CpuTime, Columns };

enum CensusFlag {
  InquiryBits  = 3,
  Application  = 1 << 2,
  Untimed      = 1 << 3,
  Timed        = 1 << 4,
  Sleeping     = 1 << 5,
  InNative     = 1 << 6,
  Reported     = 1 << 7,
  AwaitsOthers = 1 << 8,
  Daemon       = 1 << 9
};

// The depth of the stack in bytes and the class of the blocker tell most places apart, and need no handshake.
static jlong place_of(JavaThread* thread, WaitRecord::Kind kind) {
  ObjectMonitor* monitor = thread->wait_record()->monitor();
  oop blocker = kind == WaitRecord::Kind::Park ? java_lang_Thread::park_blocker(thread->threadObj()) :
                kind == WaitRecord::Kind::None || monitor == NULL ? oop(NULL) : monitor->object_peek();
  uint64_t depth = thread->stack_base() - reinterpret_cast<address>(thread->last_Java_sp());
  return (depth << 40) + (blocker == NULL ? 0 : p2i(blocker->klass())) + static_cast<int>(kind);
}

static void fill(jlong* row, JavaThread* thread, bool with_cpu_time) {
  const WaitRecord* record = thread->wait_record();
  row[Epoch] = record->epoch();
  OrderAccess::loadload();
  WaitRecord::Kind kind = record->kind();
  OrderAccess::loadload();
  bool is_waiting = kind != WaitRecord::Kind::None && kind != WaitRecord::Kind::Shutdown;
  int status = static_cast<int>(java_lang_Thread::get_thread_status(thread->threadObj()));
  bool is_sleeping = (status & JVMTI_THREAD_STATE_SLEEPING) != 0;
  row[Id] = java_lang_Thread::thread_id(thread->threadObj());
  row[Flags] = static_cast<int>(record->inquiry()) |
               (ApplicationThreads::contains(thread) ? Application : 0) |
               (!is_waiting ? 0 : record->is_untimed() ? Untimed : Timed) |
               (java_lang_Thread::is_daemon(thread->threadObj()) ? Daemon : 0) |
               (is_sleeping ? Sleeping : 0) |
               (thread->thread_state() == _thread_in_native ? InNative : 0) |
               (record->reported() != WaitVerdict::Running ? Reported : 0) |
               (kind == WaitRecord::Kind::Shutdown ? AwaitsOthers : 0);
  row[Timeouts] = record->timeouts();
  row[Waited] = is_waiting ? record->waited_millis() : 0;
  row[Place] = place_of(thread, kind);
  bool may_use_cpu = !is_sleeping && (kind == WaitRecord::Kind::None || kind == WaitRecord::Kind::Enter);
  row[CpuTime] = with_cpu_time && may_use_cpu ? os::thread_cpu_time(thread) : -1;
}

// A monitor that was in use meanwhile is not freed before this thread has answered a handshake.
int ThreadCensus::take(typeArrayOop rows, bool with_cpu_times) {
  NoSafepointVerifier no_handshake;
  int count = 0;
  for (JavaThreadIteratorWithHandle threads; JavaThread* thread = threads.next(); ) {
    if (!thread->is_hidden_from_external_view() && !thread->is_exiting() && thread->threadObj() != NULL &&
        ++count * Columns <= rows->length()) {
      fill(rows->long_at_addr((count - 1) * Columns), thread, with_cpu_times);
    }
  }
  return count;
}
