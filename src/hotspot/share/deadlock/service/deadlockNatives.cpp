/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/vmSymbols.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/base/patientWriter.hpp"
#include "deadlock/cycles/cycleCandidates.hpp"
#include "deadlock/cycles/cycleCapture.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/service/deadlockNatives.hpp"
#include "deadlock/service/detectorThread.hpp"
#include "deadlock/service/reportFileWriter.hpp"
#include "deadlock/service/waitFactory.hpp"
#include "deadlock/trace/safepointTracer.hpp"
#include "memory/resourceArea.hpp"
#include "runtime/interfaceSupport.inline.hpp"
#include "runtime/jniHandles.inline.hpp"
#include "runtime/threadSMR.hpp"

#include <fcntl.h>

// The native methods of jdk.internal.deadlock.vm.Vm, which describes them.

// A path is bytes, which the locale may have no characters for.
static jbyteArray to_java_bytes(JNIEnv* env, const char* path) {
  jsize length = path == NULL ? 0 : static_cast<jsize>(strlen(path));
  jbyteArray bytes = path == NULL ? NULL : env->NewByteArray(length);
  if (bytes != NULL) {
    env->SetByteArrayRegion(bytes, 0, length, reinterpret_cast<const jbyte*>(path));
  }
  return bytes;
}

JVM_LEAF(jboolean, Deadlock_IsReporting(JNIEnv* env, jclass vm))
  return ReportPartialDeadlocks;
JVM_END

JVM_LEAF(jlong, Deadlock_ProcessId(JNIEnv* env, jclass vm))
  return os::current_process_id();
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

JVM_ENTRY(jobjectArray, Deadlock_AbandonReadLocks(JNIEnv* env, jclass vm))
  JdkLayout::initialize(CHECK_NULL);
  ResourceMark rm(thread);
  oop keys = CycleCandidates::abandon_read_locks(CHECK_NULL);
  return static_cast<jobjectArray>(JNIHandles::make_local(THREAD, keys));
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

// Those that use files stay in native code, so that no pause waits for them.

static jbyteArray JNICALL Deadlock_ReportFile(JNIEnv* env, jclass vm) {
  return to_java_bytes(env, ReportFileWriter::path());
}

static jbyteArray JNICALL Deadlock_SuppressionsFile(JNIEnv* env, jclass vm) {
  return to_java_bytes(env, PartialDeadlockSuppressions);
}

static jint JNICALL Deadlock_OpenSuppressionsFile(JNIEnv* env, jclass vm) {
  int fd = os::open(PartialDeadlockSuppressions, O_RDONLY, 0);
  if (fd < 0) {
    const char* reason = os::strerror(errno);
    env->ThrowNew(env->FindClass("java/io/IOException"), reason);
  }
  return fd;
}

static jint JNICALL Deadlock_WriteToStandardError(JNIEnv* env, jclass vm, jbyteArray text) {
  jbyte chunk[PIPE_BUF];
  jint length = env->GetArrayLength(text);
  jint done = 0;
  for (bool is_taken = true; is_taken && done < length; ) {
    jint count = MIN2(length - done, jint(sizeof(chunk)));
    env->GetByteArrayRegion(text, done, count, chunk);
    jint written = static_cast<jint>(PatientWriter::write_to_standard_error(chunk, count));
    is_taken = written == count;
    done += written;
  }
  return done;
}

static jstring JNICALL Deadlock_AppendToReportFile(JNIEnv* env, jclass vm, jbyteArray lines, jintArray taken) {
  static ReportFileWriter* const writer = new ReportFileWriter();
  jbyte* bytes = env->GetByteArrayElements(lines, NULL);
  if (bytes == NULL) {
    return env->NewStringUTF(os::strerror(ENOMEM));
  }
  size_t written;
  const char* reason = writer->append(reinterpret_cast<char*>(bytes), env->GetArrayLength(lines), &written);
  env->ReleaseByteArrayElements(lines, bytes, JNI_ABORT);
  jint count = static_cast<jint>(written);
  env->SetIntArrayRegion(taken, 0, 1, &count);
  return reason == NULL ? NULL : env->NewStringUTF(reason);
}

JVM_LEAF(void, Deadlock_NoteBacklog(JNIEnv* env, jclass vm))
  DetectorThread::note_backlog();
JVM_END

JVM_ENTRY(void, Deadlock_ExitIfRequested(JNIEnv* env, jclass vm))
  if (ExitOnPartialDeadlock) {
    DetectorThread::halt(thread);
  }
JVM_END

#define NATIVE(name, signature, function) \
  {const_cast<char*>(name), const_cast<char*>(signature), CAST_FROM_FN_PTR(void*, &function)}

static JNINativeMethod deadlock_methods[] = {
  NATIVE("isReporting",          "()Z",                                  Deadlock_IsReporting),
  NATIVE("processId",            "()J",                                  Deadlock_ProcessId),
  NATIVE("reportFile",           "()[B",                                 Deadlock_ReportFile),
  NATIVE("appendToReportFile",   "([B[I)Ljava/lang/String;",             Deadlock_AppendToReportFile),
  NATIVE("suppressionsFile",     "()[B",                                 Deadlock_SuppressionsFile),
  NATIVE("openSuppressionsFile", "()I",                                  Deadlock_OpenSuppressionsFile),
  NATIVE("check",                "(Z)[Ljdk/internal/deadlock/vm/RawWait;", Deadlock_Check),
  NATIVE("markReported",         "(Ljava/lang/Thread;JI)V",              Deadlock_MarkReported),
  NATIVE("abandonReadLocks",     "()[Ljava/lang/Object;",                Deadlock_AbandonReadLocks),
  NATIVE("epoch",                "(Ljava/lang/Thread;)J",                Deadlock_Epoch),
  NATIVE("capture",              "(Ljava/lang/Thread;JI)Ljdk/internal/deadlock/vm/RawStack;", Deadlock_Capture),
  NATIVE("writeToStandardError", "([B)I",                                Deadlock_WriteToStandardError),
  NATIVE("noteBacklog",          "()V",                                  Deadlock_NoteBacklog),
  NATIVE("exitIfRequested",      "()V",                                  Deadlock_ExitIfRequested)
};

#undef NATIVE

// A failure leaves its exception pending.
void JNICALL JVM_RegisterDeadlockMethods(JNIEnv* env, jclass vm_class) {
  env->RegisterNatives(vm_class, deadlock_methods, ARRAY_SIZE(deadlock_methods));
}

// jdk.internal.deadlock.vm.Flags.read
jint JNICALL JVM_ReadDeadlockFlags(JNIEnv* env, jclass flags_class) {
  return (ThrowOnDeadlock ? 1 : 0) | (DeadlockTraceFile != NULL ? 2 : 0);
}
