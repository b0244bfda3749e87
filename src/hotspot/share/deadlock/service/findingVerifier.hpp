/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SERVICE_FINDINGVERIFIER_HPP
#define SHARE_DEADLOCK_SERVICE_FINDINGVERIFIER_HPP

#include "memory/allocation.hpp"

class JavaThread;
class WaitSnapshot;

// -XX:+VerifyPartialDeadlocks: the safepoint tracer must confirm what the G1 tracer has found.
class FindingVerifier : AllStatic {
public:
  static void verify(JavaThread* current, WaitSnapshot* findings);
};

#endif // SHARE_DEADLOCK_SERVICE_FINDINGVERIFIER_HPP
