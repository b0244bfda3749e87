/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_RECORDER_OBJECTSERIAL_HPP
#define SHARE_DEADLOCK_RECORDER_OBJECTSERIAL_HPP

#include "memory/allStatic.hpp"
#include "oops/oopsHierarchy.hpp"

class JavaThread;

// Names objects in a trace. While a trace is recorded, each identity hash is made from a new serial
// number, by a step that can be undone. So the name moves with the object, and needs no table and no
// reference. When the hashes are used up, the recording ends.
class ObjectSerial : AllStatic {
  static volatile uint64_t _last;

public:
  static intptr_t next_hash();
  static bool is_exhausted();

  // Never 0. Reaches no safepoint.
  static uint64_t of(JavaThread* current, oop obj);
};

#endif // SHARE_DEADLOCK_RECORDER_OBJECTSERIAL_HPP
