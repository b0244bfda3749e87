/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_LIBRARY_SITEREADER_HPP
#define SHARE_DEADLOCK_LIBRARY_SITEREADER_HPP

#include "deadlock/waits/waitSite.hpp"
#include "memory/allocation.hpp"

class JavaThread;

// Recognizes the JDK's blocking calls in the top frames of a thread, which must be stopped, at a
// safepoint or in a handshake. It reads no object, so it serves while the collector moves them.
class SiteReader : AllStatic {
  static WaitSite read_park(JavaThread* thread);
  static WaitSite::Kind read_wait(JavaThread* thread);

public:
  // Unknown for a thread that is neither parked nor in Object.wait.
  static WaitSite read(JavaThread* thread);

  // Reads the frames only once for each wait. At a safepoint, by one thread at a time.
  static WaitSite read_once(JavaThread* thread);

  static bool has_application_frame(JavaThread* thread);
};

#endif // SHARE_DEADLOCK_LIBRARY_SITEREADER_HPP
