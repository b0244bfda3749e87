/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/base/javaObjects.hpp"
#include "deadlock/cycles/cycleCapture.hpp"
#include "deadlock/library/siteReader.hpp"
#include "deadlock/library/throwers.hpp"
#include "memory/resourceArea.hpp"
#include "oops/instanceKlass.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/javaCalls.hpp"

CycleCapture::CycleCapture(uint64_t epoch, WaitKind kind, TRAPS) :
    ThreadCapture(THREAD), _member(), _is_join(false), _can_throw(false) {
  _member.epoch = epoch;
  _member.kind = kind;
}

void CycleCapture::do_thread(Thread* target) {
  JavaThread* thread = target->as_Java_thread();
  ThreadCapture::do_thread(thread);
  if (thread->wait_record()->epoch() == _member.epoch) {
    ResourceMark rm;
    _is_join = _member.kind == WaitKind::Join && SiteReader::read(thread).kind == WaitSite::Join;
    _can_throw = _member.kind == WaitKind::Park && Throwers::can_throw(thread);
  }
}

oop CycleCapture::take(JavaThread* thread, TRAPS) {
  Throwers::set_deciding(true);
  _member.thread = thread;
  if (!capture(&_member, thread->has_last_Java_frame())) {
    return NULL;
  }
  JavaCallArguments arguments;
  oop frames = stack_trace(CHECK_NULL);
  arguments.push_oop(Handle(THREAD, frames));
  oop held = monitors(CHECK_NULL);
  arguments.push_oop(Handle(THREAD, held));
  arguments.push_int(_is_join);
  arguments.push_int(_can_throw);

  return JavaObjects::construct("jdk/internal/deadlock/vm/RawStack",
                                "([Ljava/lang/StackTraceElement;[Ljava/lang/Object;ZZ)V", &arguments, THREAD);
}
