/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SERVICE_DEADLOCKNATIVES_HPP
#define SHARE_DEADLOCK_SERVICE_DEADLOCKNATIVES_HPP

#include "jni.h"

// For the natives that NativeLookup finds by name.
extern "C" void JNICALL JVM_RegisterDeadlockMethods(JNIEnv* env, jclass vm_class);
extern "C" jint JNICALL JVM_ReadDeadlockFlags(JNIEnv* env, jclass flags_class);

#endif // SHARE_DEADLOCK_SERVICE_DEADLOCKNATIVES_HPP
