/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.hpp"
#include "classfile/vmSymbols.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/cycles/cycleCandidates.hpp"
#include "deadlock/cycles/cycleCapture.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/service/deadlockNatives.hpp"
#include "deadlock/service/waitFactory.hpp"
#include "deadlock/trace/safepointTracer.hpp"
#include "memory/resourceArea.hpp"
#include "runtime/arguments.hpp"
#include "runtime/interfaceSupport.inline.hpp"
#include "runtime/java.hpp"
#include "runtime/jniHandles.inline.hpp"
#include "runtime/threadSMR.hpp"

#include <poll.h>
#include <unistd.h>

// The native methods of jdk.internal.deadlock.Vm, which describes them.

static const int DeadlockExitStatus = 3;

static jstring to_java_path(const char* path, TRAPS) {
  if (path == NULL) {
    return NULL;
  }
  Handle result = java_lang_String::create_from_platform_dependent_str(path, CHECK_NULL);
  return static_cast<jstring>(JNIHandles::make_local(THREAD, result()));
}

JVM_LEAF(jboolean, Deadlock_IsReporting(JNIEnv* env, jclass vm))
  return ReportPartialDeadlocks;
JVM_END

JVM_LEAF(jlong, Deadlock_ProcessId(JNIEnv* env, jclass vm))
  return os::current_process_id();
JVM_END

JVM_ENTRY(jstring, Deadlock_ReportFile(JNIEnv* env, jclass vm))
  const char* pattern = PartialDeadlockReportFile;
  char path[JVM_MAXPATHLEN];
  bool expanded = pattern != NULL && Arguments::copy_expand_pid(pattern, strlen(pattern), path, sizeof(path));
  return to_java_path(expanded ? path : pattern, THREAD);
JVM_END

JVM_ENTRY(jstring, Deadlock_SuppressionsFile(JNIEnv* env, jclass vm))
  return to_java_path(PartialDeadlockSuppressions, THREAD);
JVM_END

JVM_ENTRY(jobjectArray, Deadlock_Check(JNIEnv* env, jclass vm, jboolean explain))
  if (!SafepointTracer::supports_collector()) {
    THROW_MSG_NULL(vmSymbols::java_lang_UnsupportedOperationException(),
                   "The deadlock check does not work with ZGC or Shenandoah. Use G1, Parallel or Serial.");
  }
  JdkLayout::initialize(CHECK_NULL);
  using Explain = SafepointTracer::Explain;
  oop waits = WaitFactory::check(explain ? Explain::All : Explain::None, true, NULL, CHECK_NULL);
  if (waits == NULL) {
    THROW_MSG_NULL(vmSymbols::java_lang_OutOfMemoryError(), "No native memory for the deadlock check");
  }
  return static_cast<jobjectArray>(JNIHandles::make_local(THREAD, waits));
JVM_END

JVM_ENTRY(void, Deadlock_MarkReported(JNIEnv* env, jclass vm, jobject thread_obj, jlong epoch, jint verdict))
  ThreadsListHandle threads(thread);
  JavaThread* target = NULL;
  if (thread_obj != NULL && threads.cv_internal_thread_to_JavaThread(thread_obj, &target, NULL)) {
    if (static_cast<WaitVerdict>(verdict) == WaitVerdict::Suspect) {
      target->wait_record()->set_hinted(epoch);
    } else {
      target->wait_record()->set_reported(epoch, static_cast<WaitVerdict>(verdict));
    }
  }
JVM_END

JVM_LEAF(void, Deadlock_NoteEndedReader(JNIEnv* env, jclass vm))
  CycleCandidates::note_ended_reader();
JVM_END

JVM_ENTRY(jlong, Deadlock_Epoch(JNIEnv* env, jclass vm, jobject thread_obj))
  ThreadsListHandle threads(thread);
  JavaThread* target = NULL;
  return threads.cv_internal_thread_to_JavaThread(thread_obj, &target, NULL) ? target->wait_record()->epoch() : 0;
JVM_END

JVM_ENTRY(jobject, Deadlock_Capture(JNIEnv* env, jclass vm, jobject thread_obj, jlong epoch, jint kind))
  ResourceMark rm(thread);
  CycleCapture capture(epoch, static_cast<WaitKind>(kind), CHECK_NULL);
  ThreadsListHandle threads(thread);
  JavaThread* target = NULL;
  if (!threads.cv_internal_thread_to_JavaThread(thread_obj, &target, NULL)) {
    return NULL;
  }
  oop stack = capture.take(target, CHECK_NULL);
  return JNIHandles::make_local(THREAD, stack);
JVM_END

// Stays in native code, so that no pause waits for it. A pipe that polls as ready takes this much without blocking.
static jint JNICALL Deadlock_WriteToStandardError(JNIEnv* env, jclass vm, jbyteArray text, jint offset, jint length) {
  jbyte chunk[PIPE_BUF];
  jint written = 0;
  while (written < length) {
    jint count = MIN2(length - written, jint(sizeof(chunk)));
    env->GetByteArrayRegion(text, offset + written, count, chunk);
    struct pollfd error_stream = {STDERR_FILENO, POLLOUT, 0};
    int ready = env->ExceptionCheck() ? 0 : ::poll(&error_stream, 1, MILLIUNITS);
    ssize_t result = ready > 0 ? ::write(STDERR_FILENO, chunk, count) : ready;
    if (result > 0) {
      written += static_cast<jint>(result);
    } else if (result == 0 || errno != EINTR) {
      break;
    }
  }
  return written;
}

JVM_ENTRY(void, Deadlock_ExitIfRequested(JNIEnv* env, jclass vm))
  if (ExitOnPartialDeadlock) {
    before_exit(thread, true);
    vm_exit(DeadlockExitStatus);
  }
JVM_END

#define NATIVE(name, signature, function) \
  {const_cast<char*>(name), const_cast<char*>(signature), CAST_FROM_FN_PTR(void*, &function)}

static JNINativeMethod deadlock_methods[] = {
  NATIVE("isReporting",          "()Z",                              Deadlock_IsReporting),
  NATIVE("processId",            "()J",                              Deadlock_ProcessId),
  NATIVE("reportFile",           "()Ljava/lang/String;",             Deadlock_ReportFile),
  NATIVE("suppressionsFile",     "()Ljava/lang/String;",             Deadlock_SuppressionsFile),
  NATIVE("check",                "(Z)[Ljdk/internal/deadlock/Wait;", Deadlock_Check),
  NATIVE("markReported",         "(Ljava/lang/Thread;JI)V",          Deadlock_MarkReported),
  NATIVE("noteEndedReader",      "()V",                              Deadlock_NoteEndedReader),
  NATIVE("epoch",                "(Ljava/lang/Thread;)J",            Deadlock_Epoch),
  NATIVE("capture",              "(Ljava/lang/Thread;JI)Ljdk/internal/deadlock/Candidate$Stack;", Deadlock_Capture),
  NATIVE("writeToStandardError", "([BII)I",                          Deadlock_WriteToStandardError),
  NATIVE("exitIfRequested",      "()V",                              Deadlock_ExitIfRequested)
};

#undef NATIVE

// A failure leaves its exception pending.
void JNICALL JVM_RegisterDeadlockMethods(JNIEnv* env, jclass vm_class) {
  env->RegisterNatives(vm_class, deadlock_methods, ARRAY_SIZE(deadlock_methods));
}

// jdk.internal.deadlock.Flags.read
jint JNICALL JVM_ReadDeadlockFlags(JNIEnv* env, jclass flags_class) {
  return (ThrowOnDeadlock ? 1 : 0) | (DeadlockTraceFile != NULL ? 2 : 0);
}
