/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/base/pathPattern.hpp"
#include "deadlock/base/patientWriter.hpp"
#include "deadlock/service/reportFileWriter.hpp"
#include "jvm.h"
#include "runtime/os.hpp"

#include <fcntl.h>
#include <unistd.h>

const char* ReportFileWriter::path() {
  static char path[JVM_MAXPATHLEN];
  const char* pattern = PartialDeadlockReportFile;
  return pattern != NULL && PathPattern::expand(pattern, path, sizeof(path)) ? path : pattern;
}

// After a write that failed half way, as on a full disk. Does nothing if another VM has written since.
void ReportFileWriter::remove_torn_line() {
  size_t whole = _written;
  while (whole > 0 && _lines[whole - 1] != '\n') {
    whole--;
  }
  struct stat status;
  if (whole < _written && ::fstat(_fd, &status) == 0 && S_ISREG(status.st_mode) &&
      ::lseek(_fd, 0, SEEK_CUR) == status.st_size && ::ftruncate(_fd, status.st_size - (_written - whole)) == 0) {
    _written = whole;
  }
}

// Opening the file anew follows log rotation. It stays open in between, or a pipe's reader would see its end.
void ReportFileWriter::run() {
  _written = 0;
  int fd = os::open(path(), O_WRONLY | O_CREAT | O_APPEND | O_NONBLOCK, 0666);
  if (fd < 0) {
    _reason = PatientWriter::reason(errno);
    return;
  }
  if (_fd >= 0) {
    ::close(_fd);
  }
  _fd = fd;
  _written = PatientWriter::write(fd, _lines, _length, MILLIUNITS);
  _reason = _written == _length ? NULL : PatientWriter::reason(errno);
  remove_torn_line();
}

const char* ReportFileWriter::append(const char* lines, size_t length, size_t* written) {
  const jlong PatienceMillis = 3 * MILLIUNITS;
  *written = 0;
  bool is_new = _lines == NULL;
  if (is_new) {
    _lines = static_cast<char*>(os::malloc(length, mtDeadlock));
    if (_lines == NULL) {
      return PatientWriter::reason(ENOMEM);
    }
    memcpy(_lines, lines, length);
    _length = length;
    start();
  }
  if (!await(is_new ? PatienceMillis : 0)) {
    return PatientWriter::reason(ETIMEDOUT);
  }
  os::free(_lines);
  _lines = NULL;
  *written = _written;
  return _reason;
}
