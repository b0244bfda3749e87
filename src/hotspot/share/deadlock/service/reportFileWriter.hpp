/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_SERVICE_REPORTFILEWRITER_HPP
#define SHARE_DEADLOCK_SERVICE_REPORTFILEWRITER_HPP

#include "deadlock/base/detachedCall.hpp"

// Appends to PartialDeadlockReportFile. Java can neither give up on a file that blocks, nor name
// every path in every locale. For one thread at a time, which keeps no safepoint waiting.
class ReportFileWriter : public DetachedCall {
  int         _fd;
  char*       _lines;  // a copy, from the start of a call until its result is taken
  size_t      _length;
  size_t      _written;
  const char* _reason;

  void run() override;
  void remove_torn_line();

public:
  ReportFileWriter() : _fd(-1), _lines(NULL), _length(0), _written(0), _reason(NULL) {}

  // With %p expanded, or NULL.
  static const char* path();

  // Sets how many bytes the file has taken for good, and returns NULL or why it has taken no more.
  // The next call must begin with the rest: a write that was given up on may yet take them.
  const char* append(const char* lines, size_t length, size_t* written);
};

#endif // SHARE_DEADLOCK_SERVICE_REPORTFILEWRITER_HPP
