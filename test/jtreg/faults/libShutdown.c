/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include <jvmti.h>

static jclass test_class;

static void JNICALL on_death(jvmtiEnv* jvmti, JNIEnv* env) {
  (*env)->CallStaticVoidMethod(env, test_class, (*env)->GetStaticMethodID(env, test_class, "linger", "()V"));
}

/* The VM posts its death after it has stopped the collector's threads. */
JNIEXPORT jboolean JNICALL Java_ShutdownTest_lingerAtDeath(JNIEnv* env, jclass caller) {
  JavaVM* vm;
  jvmtiEnv* jvmti;
  jvmtiEventCallbacks callbacks = {.VMDeath = on_death};
  test_class = (*env)->NewGlobalRef(env, caller);
  return (*env)->GetJavaVM(env, &vm) == JNI_OK &&
         (*vm)->GetEnv(vm, (void**) &jvmti, JVMTI_VERSION_1_2) == JNI_OK &&
         (*jvmti)->SetEventCallbacks(jvmti, &callbacks, sizeof(callbacks)) == JVMTI_ERROR_NONE &&
         (*jvmti)->SetEventNotificationMode(jvmti, JVMTI_ENABLE, JVMTI_EVENT_VM_DEATH, NULL) == JVMTI_ERROR_NONE;
}
