/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SERVICE_RECOVERYNATIVES_HPP
#define SHARE_DEADLOCK_SERVICE_RECOVERYNATIVES_HPP

#include "jni.h"

// The natives of jdk.internal.deadlock.vm.Vm that act on a wait. Each does so in a handshake, and only if
// the thread is still asleep in the wait that was proven.
extern "C" {
  jboolean JNICALL Deadlock_CanThrow(JNIEnv* env, jclass vm, jobject thread_obj, jlong epoch);
  jboolean JNICALL Deadlock_Interrupt(JNIEnv* env, jclass vm, jobject thread_obj, jlong epoch);
}

#endif // SHARE_DEADLOCK_SERVICE_RECOVERYNATIVES_HPP
