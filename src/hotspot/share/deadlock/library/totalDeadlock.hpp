/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_LIBRARY_TOTALDEADLOCK_HPP
#define SHARE_DEADLOCK_LIBRARY_TOTALDEADLOCK_HPP

#include "memory/allocation.hpp"

class JavaThread;
class WaitSnapshot;
enum class Totality;

// When no application code is running, and none can start to, statics wake nobody.
class TotalDeadlock : AllStatic {
public:
  // At the snapshot's safepoint. The requester is the thread that asked for it, or NULL.
  static Totality judge(WaitSnapshot* snapshot, JavaThread* requester);
};

#endif // SHARE_DEADLOCK_LIBRARY_TOTALDEADLOCK_HPP
