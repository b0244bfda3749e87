/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.hpp"
#include "classfile/vmClasses.hpp"
#include "classfile/vmSymbols.hpp"
#include "deadlock/base/deadlockServiceThread.hpp"
#include "memory/universe.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/javaCalls.hpp"

JavaThread* DeadlockServiceThread::start(const char* name, ThreadFunction entry, TRAPS) {
  Handle name_obj = java_lang_String::create_from_str(name, CHECK_NULL);
  Handle group(THREAD, Universe::system_thread_group());
  Handle thread_obj = JavaCalls::construct_new_instance(vmClasses::Thread_klass(),
                                                        vmSymbols::threadgroup_string_void_signature(),
                                                        group, name_obj, CHECK_NULL);
  JavaThread* thread = new DeadlockServiceThread(entry);
  if (thread->osthread() == NULL) {
    thread->smr_delete();
    THROW_MSG_NULL(vmSymbols::java_lang_OutOfMemoryError(), os::native_thread_creation_failed_msg());
  }
  JavaThread::start_internal_daemon(THREAD, thread, thread_obj, NearMaxPriority);
  return thread;
}
