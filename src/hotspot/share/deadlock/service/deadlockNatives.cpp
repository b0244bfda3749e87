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
#include "deadlock/recorder/syncRecorder.hpp"
#include "deadlock/service/deadlockNatives.hpp"
#include "deadlock/service/detectorThread.hpp"
#include "deadlock/service/nativeTable.hpp"
#include "deadlock/service/recoveryNatives.hpp"
#include "deadlock/service/reportFileWriter.hpp"
#include "deadlock/service/samplerNatives.hpp"
#include "deadlock/service/waitFactory.hpp"
#include "deadlock/trace/safepointTracer.hpp"
#include "memory/resourceArea.hpp"
#include "runtime/interfaceSupport.inline.hpp"
#include "runtime/jniHandles.inline.hpp"
#include "runtime/threadSMR.hpp"
#include "services/management.hpp"

#include <fcntl.h>

// The native methods of jdk.internal.deadlock.vm.Vm, which describes them.

JVM_LEAF(jboolean, Deadlock_IsReporting(JNIEnv* env, jclass vm))
  return ReportPartialDeadlocks;
JVM_END

JVM_LEAF(jboolean, Deadlock_IsRecovering(JNIEnv* env, jclass vm))
  return ReportPartialDeadlocks && RecoverPartialDeadlocks;
JVM_END

JVM_LEAF(jboolean, Deadlock_ReportsJson(JNIEnv* env, jclass vm))
  return strcmp(PartialDeadlockReportFormat, "json") == 0;
JVM_END

JVM_LEAF(jboolean, Deadlock_CanCheck(JNIEnv* env, jclass vm))
  return SafepointTracer::supports_collector();
JVM_END

JVM_LEAF(jlong, Deadlock_LongWaitThreshold(JNIEnv* env, jclass vm))
  return LongWaitThreshold;
JVM_END

JVM_LEAF(jlong, Deadlock_ProcessId(JNIEnv* env, jclass vm))
  return os::current_process_id();
JVM_END

JVM_LEAF(jlong, Deadlock_StartTime(JNIEnv* env, jclass vm))
  return Management::vm_init_done_time();
JVM_END

JVM_ENTRY(jobjectArray, Deadlock_Check(JNIEnv* env, jclass vm, jboolean explain))
  prepare_for_request(CHECK_NULL);
  using Scope = SafepointTracer::Scope;
  oop waits = WaitFactory::check(explain ? Scope::Paths : Scope::Heap, true, NULL, CHECK_NULL);
  if (waits == NULL) {
    THROW_MSG_NULL(vmSymbols::java_lang_OutOfMemoryError(), "No native memory for the deadlock check");
  }
  return static_cast<jobjectArray>(JNIHandles::make_local(THREAD, waits));
JVM_END

JVM_ENTRY(void, Deadlock_MarkReported(JNIEnv* env, jclass vm, jobject thread_obj, jlong epoch, jint verdict))
  ThreadsListHandle threads(thread);
  JavaThread* target = NULL;
  if (thread_obj != NULL && threads.cv_internal_thread_to_JavaThread(thread_obj, &target, NULL)) {
    target->wait_record()->set_reported(epoch, static_cast<WaitVerdict>(verdict));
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

static jbyteArray JNICALL Deadlock_ApplicationPackages(JNIEnv* env, jclass vm) {
  return to_java_bytes(env, DeadlockApplicationPackages);
}

static jbyteArray JNICALL Deadlock_HostName(JNIEnv* env, jclass vm) {
  char name[256];
  return to_java_bytes(env, os::get_host_name(name, sizeof(name)) ? name : "");
}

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
  jbyte* bytes = env->GetByteArrayElements(text, NULL);
  if (bytes == NULL) {
    return 0;
  }
  size_t written = PatientWriter::write_to_standard_error(bytes, env->GetArrayLength(text));
  env->ReleaseByteArrayElements(text, bytes, JNI_ABORT);
  return static_cast<jint>(written);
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

JVM_ENTRY(void, Deadlock_CheckAgain(JNIEnv* env, jclass vm, jlong millis))
  DetectorThread::check_again(millis);
JVM_END

JVM_ENTRY(void, Deadlock_ExitIfRequested(JNIEnv* env, jclass vm))
  if (ExitOnPartialDeadlock) {
    DetectorThread::halt(thread);
  }
JVM_END

static JNINativeMethod deadlock_methods[] = {
  DEADLOCK_NATIVE("registerSampler",      "(Ljava/lang/Class;)V",                   Deadlock_RegisterSampler),
  DEADLOCK_NATIVE("isReporting",          "()Z",                                    Deadlock_IsReporting),
  DEADLOCK_NATIVE("isRecovering",         "()Z",                                    Deadlock_IsRecovering),
  DEADLOCK_NATIVE("reportsJson",          "()Z",                                    Deadlock_ReportsJson),
  DEADLOCK_NATIVE("canCheck",             "()Z",                                    Deadlock_CanCheck),
  DEADLOCK_NATIVE("longWaitThreshold",    "()J",                                    Deadlock_LongWaitThreshold),
  DEADLOCK_NATIVE("applicationPackages",  "()[B",                                   Deadlock_ApplicationPackages),
  DEADLOCK_NATIVE("processId",            "()J",                                    Deadlock_ProcessId),
  DEADLOCK_NATIVE("hostName",             "()[B",                                   Deadlock_HostName),
  DEADLOCK_NATIVE("startTime",            "()J",                                    Deadlock_StartTime),
  DEADLOCK_NATIVE("reportFile",           "()[B",                                   Deadlock_ReportFile),
  DEADLOCK_NATIVE("appendToReportFile",   "([B[I)Ljava/lang/String;",               Deadlock_AppendToReportFile),
  DEADLOCK_NATIVE("suppressionsFile",     "()[B",                                   Deadlock_SuppressionsFile),
  DEADLOCK_NATIVE("openSuppressionsFile", "()I",                                    Deadlock_OpenSuppressionsFile),
  DEADLOCK_NATIVE("check",                "(Z)[Ljdk/internal/deadlock/vm/RawWait;", Deadlock_Check),
  DEADLOCK_NATIVE("markReported",         "(Ljava/lang/Thread;JI)V",                Deadlock_MarkReported),
  DEADLOCK_NATIVE("abandonReadLocks",     "()[Ljava/lang/Object;",                  Deadlock_AbandonReadLocks),
  DEADLOCK_NATIVE("epoch",                "(Ljava/lang/Thread;)J",                  Deadlock_Epoch),
  DEADLOCK_NATIVE("canThrow",             "(Ljava/lang/Thread;J)Z",                 Deadlock_CanThrow),
  DEADLOCK_NATIVE("interrupt",            "(Ljava/lang/Thread;J)Z",                 Deadlock_Interrupt),
  DEADLOCK_NATIVE("checkAgain",           "(J)V",                                   Deadlock_CheckAgain),
  DEADLOCK_NATIVE("writeToStandardError", "([B)I",                                  Deadlock_WriteToStandardError),
  DEADLOCK_NATIVE("noteBacklog",          "()V",                                    Deadlock_NoteBacklog),
  DEADLOCK_NATIVE("exitIfRequested",      "()V",                                    Deadlock_ExitIfRequested),
  DEADLOCK_NATIVE("capture",              "(Ljava/lang/Thread;JI)Ljdk/internal/deadlock/vm/RawStack;",
                  Deadlock_Capture)
};

// A failure leaves its exception pending.
void JNICALL JVM_RegisterDeadlockMethods(JNIEnv* env, jclass vm_class) {
  env->RegisterNatives(vm_class, deadlock_methods, ARRAY_SIZE(deadlock_methods));
}

// jdk.internal.deadlock.vm.Flags.read
jint JNICALL JVM_ReadDeadlockFlags(JNIEnv* env, jclass flags_class) {
  return (ThrowOnDeadlock ? 1 : 0) | (SyncRecorder::is_enabled() ? 2 : 0) | (ReportPartialDeadlocks ? 4 : 0);
}
