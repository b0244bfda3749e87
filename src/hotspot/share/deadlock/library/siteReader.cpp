/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/vmClasses.hpp"
#include "deadlock/base/jdkClasses.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/library/siteReader.hpp"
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

WaitSite SiteReader::read(JavaThread* thread) {
  if (thread->wait_record()->kind() == WaitRecord::Kind::Park) {
    return read_park(thread);
  }
  WaitSite site;
  site.kind = read_wait(thread);
  return site;
}

WaitSite SiteReader::read_once(JavaThread* thread) {
  assert(SafepointSynchronize::is_at_safepoint(), "or the frames could change");
  WaitRecord* record = thread->wait_record();
  if (!record->has_site()) {
    record->set_site(read(thread));
  }
  return record->site();
}

// The public method nearest to the park says whether an interrupt ends it. In doubt, it does.
WaitSite SiteReader::read_park(JavaThread* thread) {
  static const char* const plumbing[] = {"block", "managedBlock"};
  static const char* const uninterruptible[] = {
    "acquire", "acquireShared", "awaitUninterruptibly",  // AbstractQueuedSynchronizer
    "join", "quietlyJoin",                               // CompletableFuture, ForkJoinTask
    "arriveAndAwaitAdvance", "awaitAdvance",             // Phaser
    "readLock", "writeLock"                              // StampedLock
  };

  WaitSite site;
  site.kind = WaitSite::Park;
  vframeStream frames(thread);
  if (!frames.at_end()) {
    frames.next();  // Unsafe.park
  }
  while (!frames.at_end() &&
         is_jdk_class_named(frames.method()->method_holder(), "java/util/concurrent/locks/LockSupport")) {
    frames.next();
  }
  for (; !frames.at_end() && JdkLayout::is_concurrent(frames.method()->method_holder()); frames.next()) {
    const Method* method = frames.method();
    const InstanceKlass* holder = method->method_holder();
    site.kind = WaitSite::ConcurrentPark;
    site.idle |= method->name()->equals("awaitWork");
    if (method->is_public() && !is_one_of(method, plumbing)) {
      site.interruptible = !is_one_of(method, uninterruptible);
      site.in_task = holder->name()->equals("java/util/concurrent/ForkJoinTask");
      site.in_condition = holder == JdkLayout::Condition_klass;
      break;
    }
  }
  return site;
}

WaitSite::Kind SiteReader::read_wait(JavaThread* thread) {
  vframeStream frames(thread);
  if (frames.at_end() || frames.method()->method_holder() != vmClasses::Object_klass()) {
    return WaitSite::Unknown;  // one of the VM's own waits
  }
  while (!frames.at_end() && frames.method()->method_holder() == vmClasses::Object_klass()) {
    frames.next();
  }
  if (!frames.at_end() && is_jdk_class(frames.method()->method_holder())) {
    const InstanceKlass* caller = frames.method()->method_holder();
    if (caller == vmClasses::Thread_klass() && frames.method()->name()->equals("join")) {
      return WaitSite::Join;
    } else if (caller->name()->equals("java/util/TimerThread")) {
      return WaitSite::Timer;
    } else if (caller->name()->starts_with("java/lang/ref/")) {
      return WaitSite::Collector;
    }
  }
  return WaitSite::Wait;
}

bool SiteReader::looks_idle(JavaThread* thread) {
  static const char* const fetches_work[] = {"getTask", "awaitWork", "takeTask", "idleJobPoll"};
  const int MaxDepth = 12;

  if (thread->wait_record()->kind() == WaitRecord::Kind::Wait) {
    WaitSite::Kind kind = read_wait(thread);
    if (kind == WaitSite::Timer || kind == WaitSite::Collector) {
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
