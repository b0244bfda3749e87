/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_BASE_PATHPATTERN_HPP
#define SHARE_DEADLOCK_BASE_PATHPATTERN_HPP

#include "memory/allStatic.hpp"
#include "utilities/globalDefinitions.hpp"

// A path in a flag. As in -Xlog, %p is the process id and %t the time at which the VM started.
class PathPattern : AllStatic {
public:
  // Returns false if the result does not fit.
  static bool expand(const char* pattern, char* path, size_t size);
};

#endif // SHARE_DEADLOCK_BASE_PATHPATTERN_HPP
