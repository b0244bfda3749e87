/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/base/patientWriter.hpp"
#include "deadlock/service/reportFileWriter.hpp"
#include "jvm.h"
#include "runtime/arguments.hpp"
#include "runtime/os.hpp"

#include <fcntl.h>
#include <unistd.h>

int ReportFileWriter::_fd = -1;

const char* ReportFileWriter::path() {
  static char path[JVM_MAXPATHLEN];
  const char* pattern = PartialDeadlockReportFile;
  return pattern != NULL && Arguments::copy_expand_pid(pattern, strlen(pattern), path, sizeof(path)) ? path : pattern;
}

// After a write that failed half way, as on a full disk. Does nothing if another VM has written since.
size_t ReportFileWriter::remove_torn_line(const char* lines, size_t written) {
  size_t whole = written;
  while (whole > 0 && lines[whole - 1] != '\n') {
    whole--;
  }
  struct stat status;
  bool is_last = whole < written && ::fstat(_fd, &status) == 0 && S_ISREG(status.st_mode) &&
                 ::lseek(_fd, 0, SEEK_CUR) == status.st_size;
  return is_last && ::ftruncate(_fd, status.st_size - (written - whole)) == 0 ? whole : written;
}

// Opening the file anew follows log rotation. It stays open in between, or a pipe's reader would see its end.
const char* ReportFileWriter::append(const char* lines, size_t length, size_t* written) {
  *written = 0;
  int fd = os::open(path(), O_WRONLY | O_CREAT | O_APPEND | O_NONBLOCK, 0666);
  if (fd < 0) {
    return PatientWriter::reason(errno);
  }
  if (_fd >= 0) {
    ::close(_fd);
  }
  _fd = fd;

  *written = PatientWriter::write(fd, lines, length, MILLIUNITS);
  if (*written == length) {
    return NULL;
  }
  const char* reason = PatientWriter::reason(errno);
  *written = remove_torn_line(lines, *written);
  return reason;
}
