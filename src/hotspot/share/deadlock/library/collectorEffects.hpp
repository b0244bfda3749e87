/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_LIBRARY_COLLECTOREFFECTS_HPP
#define SHARE_DEADLOCK_LIBRARY_COLLECTOREFFECTS_HPP

#include "memory/allocation.hpp"

class WaitSnapshot;

// What a collection sets going when no thread runs: listeners, cleaners and finalizers, and the end
// of the idle thread of a Timer or an executor. Application code among those can reach any static.
class CollectorEffects : AllStatic {
public:
  // At the snapshot's safepoint. Also marks the workers that are Collectable. The finalizers
  // of the application are answered for apart, because they cannot run while their objects are held.
  static bool may_wake_application(WaitSnapshot* snapshot, bool* has_finalizer);
};

#endif // SHARE_DEADLOCK_LIBRARY_COLLECTOREFFECTS_HPP
