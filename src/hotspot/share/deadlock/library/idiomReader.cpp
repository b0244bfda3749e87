/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/library/freshLatch.hpp"
#include "interpreter/bytecode.inline.hpp"
#include "interpreter/bytecodeStream.hpp"
#include "oops/method.inline.hpp"
#include "runtime/handles.inline.hpp"

bool FreshLatch::is_awaited_at(Method* method, int bci) {
  static const Bytecodes::Code idiom[] = {
    Bytecodes::_new, Bytecodes::_dup, Bytecodes::_iconst_1, Bytecodes::_invokespecial, Bytecodes::_invokevirtual
  };
  const int length = ARRAY_SIZE(idiom);

  BytecodeStream stream(methodHandle(Thread::current(), method));
  int matched = 0;
  for (Bytecodes::Code code = stream.next(); code != Bytecodes::_illegal && stream.bci() <= bci; code = stream.next()) {
    if (code == Bytecodes::_goto && stream.dest() == bci) {
      return false;  // A conditional expression may have brought another latch.
    }
    matched = matched < length && code == idiom[matched] ? matched + 1 : code == idiom[0] ? 1 : 0;
  }
  return matched == length;
}
