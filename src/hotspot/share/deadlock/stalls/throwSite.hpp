/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_STALLS_THROWSITE_HPP
#define SHARE_DEADLOCK_STALLS_THROWSITE_HPP

#include "memory/allStatic.hpp"
#include "runtime/handles.hpp"
#include "utilities/exceptions.hpp"

// Reads where an exception was made. Throwable's own methods can be overridden, and take its monitor.
class ThrowSite : AllStatic {
public:
  // Returns a jdk.internal.deadlock.vm.RawThrow. Needs a ResourceMark and a HandleMark.
  static oop read(Handle throwable, TRAPS);
};

#endif // SHARE_DEADLOCK_STALLS_THROWSITE_HPP
