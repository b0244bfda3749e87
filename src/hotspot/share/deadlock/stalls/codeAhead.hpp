/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_STALLS_CODEAHEAD_HPP
#define SHARE_DEADLOCK_STALLS_CODEAHEAD_HPP

#include "memory/allocation.hpp"
#include "runtime/handles.hpp"

class BytecodeStream;

// What the bytecodes of a frame say about the rest of its call. A loop is the range of a backward branch.
class CodeAhead : public StackObj {
  const methodHandle _method;
  int                _loops;
  int                _first_bci;   // that can still run
  int                _loop_start;  // of the innermost loop
  int                _loop_end;

  oop holder_of_static(const BytecodeStream& stream, int* offset, BasicType* type) const;

public:
  // The values are shared with jdk.internal.deadlock.vm.RawSample.
  enum class LoopKind {
    Other,
    Endless,   // Only an exception ends it.
    Counting,  // It begins by comparing two numbers.
    Iterating  // It begins by asking hasNext().
  };

  class StaticClosure {
  public:
    virtual void do_static(oop mirror, int offset, BasicType type) = 0;
  };

  CodeAhead(Method* method, int bci);

  // The number of loops that the frame is in.
  int loops() const { return _loops; }

  // Of the innermost of them.
  LoopKind loop_kind() const;

  // Visits the static fields that the frame may still read, as far as they are known without resolving anything.
  void statics_do(StaticClosure* closure) const;
};

#endif // SHARE_DEADLOCK_STALLS_CODEAHEAD_HPP
