/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_BASE_PATIENTWRITER_HPP
#define SHARE_DEADLOCK_BASE_PATIENTWRITER_HPP

#include "memory/allocation.hpp"

// Writes to files whose reader may have stopped reading. The caller must not keep a safepoint waiting.
// Each function returns how many bytes were written. If those are not all, errno says why.
class PatientWriter : AllStatic {
  static size_t write(int fd, const void* bytes, size_t length, size_t max_chunk, int patience_millis);

public:
  // The file was opened with O_NONBLOCK. Gives up when it has taken nothing for this long.
  static size_t write(int fd, const void* bytes, size_t length, int patience_millis);

  // Gives up after a second, and takes no lock.
  static size_t write_to_standard_error(const void* bytes, size_t length);

  // Writes one line to standard error, if that will take it.
  static void warn(const char* format, ...) ATTRIBUTE_PRINTF(1, 2);

  // What went wrong in an open or a write, for a user.
  static const char* reason(int error);
};

#endif // SHARE_DEADLOCK_BASE_PATIENTWRITER_HPP
