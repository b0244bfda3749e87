/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SERVICE_REPORTFILEWRITER_HPP
#define SHARE_DEADLOCK_SERVICE_REPORTFILEWRITER_HPP

#include "memory/allocation.hpp"

// Appends to PartialDeadlockReportFile. Java can neither open a pipe without blocking, nor name
// every path in every locale. For one thread at a time, which keeps no safepoint waiting.
class ReportFileWriter : AllStatic {
  static int _fd;

  static size_t remove_torn_line(const char* lines, size_t written);

public:
  // With %p expanded, or NULL.
  static const char* path();

  // Sets how many bytes the file has taken for good. Returns NULL if those are all, and else the reason.
  static const char* append(const char* lines, size_t length, size_t* written);
};

#endif // SHARE_DEADLOCK_SERVICE_REPORTFILEWRITER_HPP
