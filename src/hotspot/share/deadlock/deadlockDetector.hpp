/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_DEADLOCKDETECTOR_HPP
#define SHARE_DEADLOCK_DEADLOCKDETECTOR_HPP

#include "memory/allocation.hpp"
#include "runtime/flags/jvmFlag.hpp"
#include "utilities/exceptions.hpp"
#include "utilities/formatBuffer.hpp"

class Handle;
class outputStream;

// Finds threads that will never wake. A waiting thread is dead when nothing that
// can still run reaches what it waits on, and stranded when only an interrupt, or
// an act on a starved pool, can.
//
//   WaitRecord -> WaitSnapshot -> tracer -> WaitFactory -> jdk.internal.deadlock
//                                   |- G1DeadlockTracer: inside concurrent marking
//                                   '- SafepointTracer: in one pause, any time
//
// Each blocking call leaves a WaitRecord on its thread. At a safepoint, a
// WaitSnapshot copies the threads' roots, and WaitClassifier works out what would
// wake each waiter: certain threads, or whoever reaches certain objects.
//
// A tracer then follows everything but the waiters' roots. When it reaches what a
// waiter waits on, that waiter is only suspect, and its roots are followed too.
// WakeStage does this once for signals and once more with interrupts, and
// Attribution finds out which of the stuck threads could have woken which.
//
// The rest is Java: the rules, suppressions, reports and recovery. DetectorThread
// takes the automatic checks there.
//
// A report is a proof. So wherever a table is full, a cycle is aborted or a wait
// is of an unknown kind, the thread counts as running.
//
// This class, WaitMark and G1DeadlockTracer are all that the rest of the VM knows.
class DeadlockDetector : AllStatic {
  static bool is_running();
  static void start(TRAPS);

public:
  // Settles the flags, once the collector is chosen. Returns false if the VM must not start.
  static bool ergo_initialize();

  // After the agents have started, so that they see the classes that this loads.
  static void initialize(TRAPS);

  // After jcmd or JMX has set a flag. If it cannot take effect, it is set back, and the message says why.
  static JVMFlag::Error flag_changed(const JVMFlag* flag, FormatBuffer<80>& message);

  // In Thread.start, before the thread runs.
  static void thread_starting(JavaThread* current, JavaThread* thread);

  // When Thread.isAlive has become false.
  static void thread_ended();

  // After the shutdown hooks. It takes a bounded time, and with ExitOnPartialDeadlock it may not return.
  static void check_at_exit(JavaThread* current);

  // Whether the current thread loads this class for the detector. No agent is shown such a class:
  // a transformer is application code, and may need a lock of the very deadlock that is being reported.
  static bool is_own_class_load(const Symbol* name, Handle loader);

  // In a thread dump, after the thread's stack.
  static void print_verdict(const JavaThread* thread, outputStream* out);
};

#endif // SHARE_DEADLOCK_DEADLOCKDETECTOR_HPP
