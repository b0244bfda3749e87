/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_TRACE_ATTRIBUTION_HPP
#define SHARE_DEADLOCK_TRACE_ATTRIBUTION_HPP

#include "memory/allocation.hpp"

class TraceHost;
class WaitSnapshot;
struct TraceMemory;

// Works out Ref and the retained bytes of the stuck threads. It changes no verdict.
//
// One mark cannot say which threads reach an object, so each stuck thread's
// objects are traced for it alone. That would be quadratic when many threads
// share a large graph. Once the repeated work exceeds a linear budget, shared
// objects are retired as they are met, and the Ref of their waiters is Capped.
class Attribution : AllStatic {
public:
  // After both stages. It uses up the paint map.
  static void run(WaitSnapshot* snapshot, TraceHost* host, TraceMemory* memory);
};

#endif // SHARE_DEADLOCK_TRACE_ATTRIBUTION_HPP
