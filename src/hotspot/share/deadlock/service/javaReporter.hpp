/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SERVICE_JAVAREPORTER_HPP
#define SHARE_DEADLOCK_SERVICE_JAVAREPORTER_HPP

#include "deadlock/waits/waitRecord.hpp"
#include "memory/allocation.hpp"
#include "runtime/handles.hpp"
#include "utilities/exceptions.hpp"

// The values are shared with jdk.internal.deadlock.vm.Vm.
enum class CheckTrigger { Cycle, Request, Exit };

// Calls jdk.internal.deadlock.Detector, which applies the rules and writes the reports.
class JavaReporter : AllStatic {
public:
  // Returns NULL, or why the VM must not start, in the resource area.
  static const char* initialize(TRAPS);

  // Initializes the classes that the application's threads call, which may be short of stack and heap then.
  static void prepare_hooks(TRAPS);

  // Has the threads looked at, for hints and for waits that are news.
  static void look(TRAPS);

  static void report(Handle waits, TracerKind tracer, CheckTrigger trigger, TRAPS);

  // Tries again to write what the files have not taken.
  static void flush(TRAPS);

  // Runs Thread.deadlocks, and returns its output in standard UTF-8, or in the VM's modified kind.
  static typeArrayOop command(const char* format, bool explain, bool recover, bool modified_utf8, TRAPS);
};

#endif // SHARE_DEADLOCK_SERVICE_JAVAREPORTER_HPP
