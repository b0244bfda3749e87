/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/vmClasses.hpp"
#include "deadlock/jdkLayout.hpp"
#include "deadlock/waitSite.hpp"
#include "oops/method.hpp"
#include "runtime/thread.inline.hpp"
#include "runtime/vframe.inline.hpp"

template <size_t N>
static bool is_one_of(const Method* method, const char* const (&names)[N]) {
  for (const char* name : names) {
    if (method->name()->equals(name)) {
      return true;
    }
  }
  return false;
}

WaitSite::WaitSite(JavaThread* thread) : WaitSite() {
  if (thread->wait_record()->kind() == WaitRecord::Kind::Park) {
    read_park(thread);
  } else {
    read_wait(thread);
  }
}

// The public method nearest to the park says whether an interrupt ends it. In doubt, it does.
void WaitSite::read_park(JavaThread* thread) {
  static const char* const plumbing[] = {"block", "managedBlock"};
  static const char* const uninterruptible[] = {
    "acquire", "acquireShared", "awaitUninterruptibly",  // AbstractQueuedSynchronizer
    "join", "quietlyJoin",                               // CompletableFuture, ForkJoinTask
    "arriveAndAwaitAdvance", "awaitAdvance",             // Phaser
    "readLock", "writeLock"                              // StampedLock
  };

  _kind = Park;
  vframeStream frames(thread);
  if (!frames.at_end()) {
    frames.next();  // Unsafe.park
  }
  while (!frames.at_end() &&
         JdkLayout::is_named(frames.method()->method_holder(), "java/util/concurrent/locks/LockSupport")) {
    frames.next();
  }
  for (; !frames.at_end() && JdkLayout::is_concurrent(frames.method()->method_holder()); frames.next()) {
    const Method* method = frames.method();
    const InstanceKlass* holder = method->method_holder();
    _kind = ConcurrentPark;
    _idle |= method->name()->equals("awaitWork");
    if (method->is_public() && !is_one_of(method, plumbing)) {
      _interruptible = !is_one_of(method, uninterruptible);
      _in_task = holder->name()->equals("java/util/concurrent/ForkJoinTask");
      _in_condition = holder == JdkLayout::Condition_klass;
      return;
    }
  }
}

void WaitSite::read_wait(JavaThread* thread) {
  vframeStream frames(thread);
  if (frames.at_end() || frames.method()->method_holder() != vmClasses::Object_klass()) {
    return;  // one of the VM's own waits
  }
  while (!frames.at_end() && frames.method()->method_holder() == vmClasses::Object_klass()) {
    frames.next();
  }
  _kind = Wait;
  if (!frames.at_end() && JdkLayout::is_jdk(frames.method()->method_holder())) {
    const InstanceKlass* caller = frames.method()->method_holder();
    if (caller == vmClasses::Thread_klass() && frames.method()->name()->equals("join")) {
      _kind = Join;
    } else if (caller->name()->equals("java/util/TimerThread")) {
      _kind = Timer;
    } else if (caller->name()->starts_with("java/lang/ref/")) {
      _kind = Collector;
    }
  }
}

bool WaitSite::looks_idle(JavaThread* thread) {
  static const char* const fetches_work[] = {"getTask", "awaitWork", "takeTask", "idleJobPoll"};
  const int MaxDepth = 12;

  if (thread->wait_record()->kind() == WaitRecord::Kind::Wait) {
    Kind kind = WaitSite(thread).kind();
    if (kind == Timer || kind == Collector) {
      return true;
    }
  }
  vframeStream frames(thread);
  for (int depth = 0; depth < MaxDepth && !frames.at_end(); depth++, frames.next()) {
    if (is_one_of(frames.method(), fetches_work)) {
      return true;
    }
  }
  return false;
}
