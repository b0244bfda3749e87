/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/trace/traceHost.hpp"
#include "gc/shared/oopStorage.hpp"

// JNI weak handles, the string table and the class loaders do. An unknown storage counts too.
bool TraceHost::hands_back(const OopStorage* storage) {
  return strcmp(storage->name(), "ObjectSynchronizer Weak") != 0 &&
         strcmp(storage->name(), "Weak JFR Old Object Samples") != 0;
}
