/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include <jni.h>
#include <stdatomic.h>
#include <stdint.h>
#include <unistd.h>

static atomic_bool in_critical;

JNIEXPORT jlong JNICALL Java_scenes_NativeHandles_newGlobal(JNIEnv* env, jclass owner, jobject object) {
  return (intptr_t)(*env)->NewGlobalRef(env, object);
}

JNIEXPORT jlong JNICALL Java_scenes_NativeHandles_newWeak(JNIEnv* env, jclass owner, jobject object) {
  return (intptr_t)(*env)->NewWeakGlobalRef(env, object);
}

JNIEXPORT jobject JNICALL Java_scenes_NativeHandles_resolve(JNIEnv* env, jclass owner, jlong handle) {
  return (*env)->NewLocalRef(env, (jobject)(intptr_t)handle);
}

JNIEXPORT jobject JNICALL Java_scenes_NativeHandles_holdLocally(JNIEnv* env, jclass owner, jlong global,
                                                                jobject action) {
  jobject local = (*env)->NewLocalRef(env, (jobject)(intptr_t)global);
  (*env)->DeleteGlobalRef(env, (jobject)(intptr_t)global);
  (*env)->CallVoidMethod(env, action, (*env)->GetMethodID(env, (*env)->GetObjectClass(env, action), "run", "()V"));
  return local;
}

JNIEXPORT void JNICALL Java_scenes_NativeHandles_enterCritical(JNIEnv* env, jclass owner, jbyteArray array) {
  void* elements = (*env)->GetPrimitiveArrayCritical(env, array, NULL);
  atomic_store(&in_critical, 1);
  while (atomic_load(&in_critical)) {
    usleep(1000);
  }
  (*env)->ReleasePrimitiveArrayCritical(env, array, elements, 0);
}

JNIEXPORT jboolean JNICALL Java_scenes_NativeHandles_isInCritical(JNIEnv* env, jclass owner) {
  return atomic_load(&in_critical);
}

JNIEXPORT void JNICALL Java_scenes_NativeHandles_leaveCritical(JNIEnv* env, jclass owner) {
  atomic_store(&in_critical, 0);
}
