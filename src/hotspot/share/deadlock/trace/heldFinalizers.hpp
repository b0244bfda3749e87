/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_TRACE_HELDFINALIZERS_HPP
#define SHARE_DEADLOCK_TRACE_HELDFINALIZERS_HPP

#include "memory/allStatic.hpp"

class TraceHost;
class WaitSnapshot;
struct TraceMemory;

// While no thread runs, none lets go of anything. So a finalizer cannot run if a static of a permanent
// class, or a thread that stays, holds its object through ordinary fields.
class HeldFinalizers : AllStatic {
public:
  // Whether that is so for each of the application's. At a safepoint, on a blank map, which it leaves blank.
  static bool are_all(WaitSnapshot* snapshot, TraceHost* host, TraceMemory* memory);
};

#endif // SHARE_DEADLOCK_TRACE_HELDFINALIZERS_HPP
