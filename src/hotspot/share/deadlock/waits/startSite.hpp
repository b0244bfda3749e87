/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_WAITS_STARTSITE_HPP
#define SHARE_DEADLOCK_WAITS_STARTSITE_HPP

#include "deadlock/waits/symbolicFrame.hpp"
#include "memory/allocation.hpp"

class JavaThread;

// Where and by whom a thread was started.
class StartSite : public CHeapObj<mtDeadlock> {
  static const int MaxFrames = 4;

  SymbolicFrame _frames[MaxFrames];
  int           _frame_count;
  jlong         _starter_id;
  char          _starter_name[64];

public:
  // In Thread.start.
  explicit StartSite(JavaThread* current);
  ~StartSite();

  // Returns a jdk.internal.deadlock.vm.RawStart.
  oop to_java(TRAPS) const;
};

#endif // SHARE_DEADLOCK_WAITS_STARTSITE_HPP
