/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.hpp"
#include "deadlock/base/javaObjects.hpp"
#include "deadlock/base/jdkClasses.hpp"
#include "deadlock/waits/startSite.hpp"
#include "oops/method.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/javaCalls.hpp"
#include "runtime/thread.inline.hpp"
#include "runtime/vframe.inline.hpp"

// Of the JDK's frames on top, such as a pool's, only the one that the application called is kept.
StartSite::StartSite(JavaThread* current) :
    _frames(), _frame_count(0), _starter_id(java_lang_Thread::thread_id(current->threadObj())) {
  java_lang_String::as_utf8_string(java_lang_Thread::name(current->threadObj()), _starter_name, sizeof(_starter_name));

  for (vframeStream frames(current); !frames.at_end() && _frame_count < MaxFrames; frames.next()) {
    Method* method = frames.method();
    if (method->is_hidden()) {
      continue;
    }
    if (_frame_count == 1 && is_jdk_class(method->method_holder())) {
      _frames[--_frame_count].release();
    }
    _frames[_frame_count++].initialize(method, frames.bci());
  }
}

StartSite::~StartSite() {
  for (int i = 0; i < _frame_count; i++) {
    _frames[i].release();
  }
}

oop StartSite::to_java(TRAPS) const {
  Handle name = java_lang_String::create_from_str(_starter_name, CHECK_NULL);
  oop stack = SymbolicFrame::to_stack_trace(_frames, _frame_count, CHECK_NULL);
  JavaCallArguments arguments;
  arguments.push_long(_starter_id);
  arguments.push_oop(name);
  arguments.push_oop(Handle(THREAD, stack));
  return JavaObjects::construct("jdk/internal/deadlock/vm/RawStart",
                                "(JLjava/lang/String;[Ljava/lang/StackTraceElement;)V", &arguments, THREAD);
}
