/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_WAITS_LOCALLIVENESS_HPP
#define SHARE_DEADLOCK_WAITS_LOCALLIVENESS_HPP

#include "memory/allocation.hpp"
#include "utilities/globalDefinitions.hpp"

class Method;

// Tells which reference locals of an interpreted frame its bytecode can still
// read. Compiled frames drop the others, and a verdict must not depend on the JIT.
//
// It allocates nothing, so it serves in a pause. Whatever is beyond its bounds
// counts as live. Answers are remembered by Method*, so an instance must not
// outlive its safepoint.
class LocalLiveness : public StackObj {
public:
  using Slots = uint64_t;
  static const int MaxSlots = 64;

private:
  struct Answer {
    const Method* method;
    int           bci;
    Slots         live;
  };
  static const int AnswerCount = 512;
  Answer _answers[AnswerCount];

public:
  LocalLiveness() : _answers() {}

  bool is_live(Method* method, int bci, int slot);
};

#endif // SHARE_DEADLOCK_WAITS_LOCALLIVENESS_HPP
