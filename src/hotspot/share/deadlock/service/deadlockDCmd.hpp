/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SERVICE_DEADLOCKDCMD_HPP
#define SHARE_DEADLOCK_SERVICE_DEADLOCKDCMD_HPP

#include "services/diagnosticArgument.hpp"
#include "services/diagnosticFramework.hpp"

class DeadlocksDCmd : public DCmdWithParser {
  DCmdArgument<char*> _format;
  DCmdArgument<bool>  _explain;
  DCmdArgument<bool>  _recover;

  // The time by which a recovery should have been answered, or 0.
  static volatile jlong _answer_nanos;

  void expect_answer_in(jlong millis);

public:
  DeadlocksDCmd(outputStream* output, bool heap);

  static const char* name()        { return "Thread.deadlocks"; }
  static const char* description() { return "Print the threads that can never wake, and why."; }
  static const char* impact()      { return "High: Depends on the size of the live heap."; }

  static const JavaPermission permission() { return {"java.lang.management.ManagementPermission", "monitor", NULL}; }

  void execute(DCmdSource source, TRAPS) override;

  // A freed thread may end the program. This gives the command a bounded time to answer first.
  static void await_answer(JavaThread* current);
};

#endif // SHARE_DEADLOCK_SERVICE_DEADLOCKDCMD_HPP
