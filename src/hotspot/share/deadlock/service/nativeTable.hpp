/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SERVICE_NATIVETABLE_HPP
#define SHARE_DEADLOCK_SERVICE_NATIVETABLE_HPP

#include "jni.h"
#include "classfile/vmSymbols.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/trace/safepointTracer.hpp"
#include "utilities/exceptions.hpp"

#define DEADLOCK_NATIVE(name, signature, function) \
  {const_cast<char*>(name), const_cast<char*>(signature), CAST_FROM_FN_PTR(void*, &function)}

// A request needs no flag, so it may be the first use of the detector.
inline void prepare_for_request(TRAPS) {
  if (!SafepointTracer::supports_collector()) {
    THROW_MSG(vmSymbols::java_lang_UnsupportedOperationException(),
              "The deadlock check does not work with ZGC or Shenandoah. Use G1, Parallel or Serial.");
  }
  JdkLayout::initialize(CHECK);
}

// A path is bytes, which the locale may have no characters for.
inline jbyteArray to_java_bytes(JNIEnv* env, const char* text) {
  jsize length = text == NULL ? 0 : static_cast<jsize>(strlen(text));
  jbyteArray bytes = text == NULL ? NULL : env->NewByteArray(length);
  if (bytes != NULL) {
    env->SetByteArrayRegion(bytes, 0, length, reinterpret_cast<const jbyte*>(text));
  }
  return bytes;
}

#endif // SHARE_DEADLOCK_SERVICE_NATIVETABLE_HPP
