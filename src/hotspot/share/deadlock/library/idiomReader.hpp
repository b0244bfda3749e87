/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_LIBRARY_FRESHLATCH_HPP
#define SHARE_DEADLOCK_LIBRARY_FRESHLATCH_HPP

#include "memory/allocation.hpp"

class Method;

// Recognizes new CountDownLatch(1).await(). A latch that goes straight from its
// constructor to await was never given to anyone, so nobody is meant to count it down.
class FreshLatch : AllStatic {
public:
  // The frame at this bytecode has called CountDownLatch.await.
  static bool is_awaited_at(Method* method, int bci);
};

#endif // SHARE_DEADLOCK_LIBRARY_FRESHLATCH_HPP
