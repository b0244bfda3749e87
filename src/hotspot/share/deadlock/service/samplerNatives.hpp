/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SERVICE_SAMPLERNATIVES_HPP
#define SHARE_DEADLOCK_SERVICE_SAMPLERNATIVES_HPP

#include "jni.h"

// Registers the native methods of jdk.internal.deadlock.vm.Sampler, which describes them.
void JNICALL Deadlock_RegisterSampler(JNIEnv* env, jclass vm, jclass sampler);

#endif // SHARE_DEADLOCK_SERVICE_SAMPLERNATIVES_HPP
