/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_LIBRARY_APPLICATIONTHREADS_HPP
#define SHARE_DEADLOCK_LIBRARY_APPLICATIONTHREADS_HPP

#include "memory/allocation.hpp"

class JavaThread;

// Quick looks at the application's threads, to decide whether a check is worth its cost.
// No verdict rests on them.
class ApplicationThreads : AllStatic {
public:
  // False for the JDK's own threads.
  static bool contains(JavaThread* thread);

  // Whether one has been in a wait without timeout for this long.
  static bool any_waiting(jlong millis, bool count_known_dead);

  // The number of threads that are still in a wait that has been reported.
  static int reported_count();

  // The name of one whose Inquiry is open, in the resource area; or NULL.
  static const char* any_asked_about();
};

#endif // SHARE_DEADLOCK_LIBRARY_APPLICATIONTHREADS_HPP
