/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_BASE_DEADLOCK_GLOBALS_HPP
#define SHARE_DEADLOCK_BASE_DEADLOCK_GLOBALS_HPP

#include "runtime/globals_shared.hpp"

#define DEADLOCK_FLAGS(develop,                                             \
                       develop_pd,                                          \
                       product,                                             \
                       product_pd,                                          \
                       notproduct,                                          \
                       range,                                               \
                       constraint)                                          \
                                                                            \
  product(bool, ReportPartialDeadlocks, false, MANAGEABLE,                  \
          "Report threads that can never wake. Checks in every concurrent " \
          "cycle and at exit, and prints to standard error")                \
                                                                            \
  product(intx, PartialDeadlockInterval, -1, MANAGEABLE,                    \
          "Start a check when none ran for this many milliseconds. "        \
          "0 never starts one. -1 starts one when a wait is news, and "     \
          "keeps forced checks within 1% of the CPUs")                      \
          range(-1, max_jint)                                               \
                                                                            \
  product(ccstr, PartialDeadlockReportFile, NULL,                           \
          "Also append the reports to this file as JSON Lines. "            \
          "%p is the process id, and %t the start time")                    \
                                                                            \
  product(ccstr, PartialDeadlockReportFormat, "text",                       \
          "What standard error gets: text or json")                         \
                                                                            \
  product(ccstr, PartialDeadlockSuppressions, NULL,                         \
          "A file of waits that are meant to last, by thread name or "      \
          "frame")                                                          \
                                                                            \
  product(bool, ExitOnPartialDeadlock, false,                               \
          "Exit with status 3 after reporting a thread that can never "     \
          "wake")                                                           \
                                                                            \
  product(bool, RecoverPartialDeadlocks, false, MANAGEABLE,                 \
          "Free each thread that can never wake after reporting it, with "  \
          "an interrupt or a jdk.deadlock.DeadlockException")               \
                                                                            \
  product(intx, LongWaitThreshold, 60000,                                   \
          "With ReportPartialDeadlocks, give a hint about a thread at "     \
          "work that is stalled for this many milliseconds. 0 is off")      \
          range(0, max_jint)                                                \
                                                                            \
  product(ccstr, DeadlockApplicationPackages, NULL,                         \
          "The packages whose frames reports mark as the application's, "   \
          "separated by commas. By default inferred from the main class")   \
                                                                            \
  product(bool, ThrowOnDeadlock, false,                                     \
          "Throw jdk.deadlock.DeadlockException in the threads that wait "  \
          "for a lock in a cycle")                                          \
                                                                            \
  product(ccstr, DeadlockTraceFile, NULL,                                   \
          "Record synchronization in this file, for jdeadlock predict. "    \
          "%p is the process id, and %t the start time")                    \
                                                                            \
  product(size_t, DeadlockTraceLimit, 1*G,                                  \
          "Stop recording when the trace has this many bytes. "             \
          "0 is no limit")                                                  \
                                                                            \
  product(ccstr, DeadlockSteering, NULL,                                    \
          "Hold threads at these places, to make a predicted deadlock "     \
          "happen. jdeadlock confirm gives the value. No trace is written") \
                                                                            \
  product(bool, VerifyPartialDeadlocks, false, DIAGNOSTIC,                  \
          "Confirm the G1 tracer's findings with the safepoint tracer, "    \
          "and abort if one is not confirmed")                              \
                                                                            \
  product(size_t, PartialDeadlockMemoryLimit, 0, DIAGNOSTIC,                \
          "Make the detector's allocations fail beyond this many bytes "    \
          "in all. 0 is no limit")                                          \
                                                                            \
  product(int, PartialDeadlockTableLimit, 0, DIAGNOSTIC,                    \
          "Size the detector's tables for at most this many threads. "      \
          "0 is no limit")                                                  \
          range(0, max_jint)                                                \
                                                                            \

// end of DEADLOCK_FLAGS

DECLARE_FLAGS(DEADLOCK_FLAGS)

#endif // SHARE_DEADLOCK_BASE_DEADLOCK_GLOBALS_HPP
