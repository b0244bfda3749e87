/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/vmClasses.hpp"
#include "classfile/vmSymbols.hpp"
#include "deadlock/base/jdkClasses.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/library/jdkMethods.hpp"
#include "deadlock/library/siteReader.hpp"
#include "oops/method.hpp"
#include "runtime/thread.inline.hpp"
#include "runtime/vframe.inline.hpp"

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

static bool declares_interrupt(const Method* method) {
  for (int i = 0; i < method->checked_exceptions_length(); i++) {
    int index = method->checked_exceptions_start()[i].class_cp_index;
    if (method->constants()->klass_name_at(index) == vmSymbols::java_lang_InterruptedException()) {
      return true;
    }
  }
  return false;
}

// An agent may have wrapped the native method in others of its class.
static bool is_parking(const InstanceKlass* holder) {
  return JdkMethods::is_holder_of(holder, JdkMethod::UnsafePark) ||
         JdkMethods::is_holder_of(holder, JdkMethod::ParkNanos);
}

static bool is_blocking_for_caller(const Method* method) {
  return JdkMethods::has_name_of(method, JdkMethod::Block) || JdkMethods::is(method, JdkMethod::ManagedBlock);
}

// The frames are at the call that waits. The common pool, which serves all other waits for a task, never stops.
static bool has_stoppable_pool(vframeStream* frames) {
  bool found = JdkMethods::is_holder_of(frames->method()->method_holder(), JdkMethod::RunForkJoinWorker);
  for (; !found && !frames->at_end(); frames->next()) {
    found = JdkMethods::is(frames->method(), JdkMethod::RunForkJoinWorker);
  }
  return found;
}

// The public method nearest to the park says whether an interrupt ends it. In doubt, it does.
WaitSite SiteReader::read_park(JavaThread* thread) {
  WaitSite site;
  site.kind = WaitSite::Park;
  vframeStream frames(thread);
  while (!frames.at_end() && is_parking(frames.method()->method_holder())) {
    frames.next();
  }
  bool awaits_task = false;
  for (; !frames.at_end() && JdkLayout::is_concurrent(frames.method()->method_holder()); frames.next()) {
    const Method* method = frames.method();
    site.kind = WaitSite::ConcurrentPark;
    site.idle |= JdkMethods::is(method, JdkMethod::AwaitWork);
    awaits_task |= JdkMethods::is(method, JdkMethod::AwaitTask);
    if (method->is_public() && !is_blocking_for_caller(method)) {
      site.interruptible = declares_interrupt(method) || JdkMethods::is(method, JdkMethod::Publish);
      site.in_condition = method->method_holder() == JdkLayout::Condition_klass;
      site.in_task = awaits_task && has_stoppable_pool(&frames);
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
    if (JdkMethods::is(frames.method(), JdkMethod::Join)) {
      return WaitSite::Join;
    } else if (JdkMethods::is(frames.method(), JdkMethod::TimerLoop)) {
      return WaitSite::Timer;
    } else if (caller->name()->starts_with("java/lang/ref/")) {
      return WaitSite::Collector;
    }
  }
  return WaitSite::Wait;
}

bool SiteReader::has_application_frame(JavaThread* thread) {
  vframeStream frames(thread);
  while (!frames.at_end() && is_jdk_class(frames.method()->method_holder())) {
    frames.next();
  }
  return !frames.at_end();
}
