/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_STALLS_THREADCENSUS_HPP
#define SHARE_DEADLOCK_STALLS_THREADCENSUS_HPP

#include "memory/allStatic.hpp"
#include "oops/oopsHierarchy.hpp"

// A few numbers about each thread, read while it runs. jdk.internal.deadlock.vm.Census describes them.
class ThreadCensus : AllStatic {
public:
  // Fills as many rows as the array has room for, and returns the number of threads.
  static int take(typeArrayOop rows, bool with_cpu_times);
};

#endif // SHARE_DEADLOCK_STALLS_THREADCENSUS_HPP
