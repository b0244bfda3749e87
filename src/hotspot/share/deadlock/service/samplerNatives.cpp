/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/service/nativeTable.hpp"
#include "deadlock/service/samplerNatives.hpp"
#include "deadlock/stalls/descriptorFacts.hpp"
#include "deadlock/stalls/nearbySearch.hpp"
#include "deadlock/stalls/threadCensus.hpp"
#include "deadlock/stalls/threadSample.hpp"
#include "deadlock/stalls/throwSite.hpp"
#include "memory/resourceArea.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/interfaceSupport.inline.hpp"
#include "runtime/jniHandles.inline.hpp"
#include "runtime/threadSMR.inline.hpp"

// The VM's table of ids would cost every later thread a little. The search starts where the last one ended.
static JavaThread* find_thread(ThreadsList* threads, jlong id) {
  static volatile uint last = 0;
  uint start = Atomic::load(&last);
  for (uint i = 0; i < threads->length(); i++) {
    JavaThread* thread = threads->thread_at((start + i) % threads->length());
    if (thread->threadObj() != NULL && java_lang_Thread::thread_id(thread->threadObj()) == id) {
      Atomic::store(&last, (start + i) % threads->length());
      return thread;
    }
  }
  return NULL;
}

JVM_ENTRY(jint, Sampler_Census(JNIEnv* env, jclass sampler, jlongArray rows, jboolean with_cpu_times))
  prepare_for_request(CHECK_0);
  return ThreadCensus::take(typeArrayOop(JNIHandles::resolve_non_null(rows)), with_cpu_times);
JVM_END

JVM_ENTRY(jobject, Sampler_Sample(JNIEnv* env, jclass sampler, jlong id, jboolean with_roots))
  ResourceMark rm(thread);
  ThreadsListHandle threads(thread);
  JavaThread* target = find_thread(threads.list(), id);
  if (target == NULL || target == thread) {
    return NULL;
  }
  ThreadSample sample(threads.list(), with_roots, CHECK_NULL);
  oop result = sample.take(target, CHECK_NULL);
  return JNIHandles::make_local(THREAD, result);
JVM_END

JVM_ENTRY(void, Sampler_Inquire(JNIEnv* env, jclass sampler, jlong id, jboolean is_open))
  ThreadsListHandle threads(thread);
  JavaThread* target = find_thread(threads.list(), id);
  if (target != NULL) {
    target->wait_record()->set_inquiry(is_open ? Inquiry::Asked : Inquiry::None);
  }
JVM_END

JVM_ENTRY(jobject, Sampler_Search(JNIEnv* env, jclass sampler, jobjectArray roots, jint depth, jint limit,
                                  jobjectArray targets))
  ResourceMark rm(thread);
  objArrayHandle from(thread, objArrayOop(JNIHandles::resolve_non_null(roots)));
  objArrayHandle to(thread, objArrayOop(JNIHandles::resolve_non_null(targets)));
  oop result = NearbySearch(thread, limit).run(from, depth, to, CHECK_NULL);
  return JNIHandles::make_local(THREAD, result);
JVM_END

JVM_ENTRY(jobject, Sampler_ThrowSite(JNIEnv* env, jclass sampler, jobject throwable))
  ResourceMark rm(thread);
  oop result = ThrowSite::read(Handle(thread, JNIHandles::resolve_non_null(throwable)), CHECK_NULL);
  return JNIHandles::make_local(THREAD, result);
JVM_END

static jbyteArray JNICALL Sampler_Describe(JNIEnv* env, jclass sampler, jint fd, jlongArray facts) {
  DescriptorFacts descriptor(fd);
  env->SetLongArrayRegion(facts, 0, DescriptorFacts::FactCount, descriptor.facts);
  return env->ExceptionCheck() ? NULL : to_java_bytes(env, descriptor.name);
}

static jlong JNICALL Sampler_CpuNanosOf(JNIEnv* env, jclass sampler, jint pid) {
  clockid_t clock;
  struct timespec time;
  bool is_known = clock_getcpuclockid(pid, &clock) == 0 && clock_gettime(clock, &time) == 0;
  return is_known ? jlong(time.tv_sec) * NANOUNITS + time.tv_nsec : -1;
}

static JNINativeMethod sampler_methods[] = {
  DEADLOCK_NATIVE("census",     "([JZ)I",                                   Sampler_Census),
  DEADLOCK_NATIVE("sample",     "(JZ)Ljdk/internal/deadlock/vm/RawSample;", Sampler_Sample),
  DEADLOCK_NATIVE("inquire",    "(JZ)V",                                    Sampler_Inquire),
  DEADLOCK_NATIVE("describe",   "(I[J)[B",                                  Sampler_Describe),
  DEADLOCK_NATIVE("cpuNanosOf", "(I)J",                                     Sampler_CpuNanosOf),
  DEADLOCK_NATIVE("throwSite",  "(Ljava/lang/Throwable;)Ljdk/internal/deadlock/vm/RawThrow;",
                  Sampler_ThrowSite),
  DEADLOCK_NATIVE("search",     "([Ljava/lang/Object;II[Ljava/lang/Object;)Ljdk/internal/deadlock/vm/Nearby;",
                  Sampler_Search)
};

void JNICALL Deadlock_RegisterSampler(JNIEnv* env, jclass vm, jclass sampler) {
  env->RegisterNatives(sampler, sampler_methods, ARRAY_SIZE(sampler_methods));
}
