/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/base/patientWriter.hpp"
#include "jvm.h"
#include "runtime/os.hpp"
#include "utilities/ostream.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

size_t PatientWriter::write(int fd, const void* bytes, size_t length, size_t max_chunk, int patience_millis) {
  size_t done = 0;
  while (done < length) {
    struct pollfd file = {fd, POLLOUT, 0};
    ssize_t result = ::poll(&file, 1, patience_millis);
    if (result > 0) {
      result = ::write(fd, static_cast<const char*>(bytes) + done, MIN2(length - done, max_chunk));
    }
    if (result > 0) {
      done += result;
    } else if (result == 0) {
      errno = ETIMEDOUT;
      break;
    } else if (errno != EINTR && errno != EAGAIN) {
      break;
    }
  }
  return done;
}

size_t PatientWriter::write(int fd, const void* bytes, size_t length, int patience_millis) {
  return write(fd, bytes, length, length, patience_millis);
}

// The application's descriptor has to stay blocking. A pipe that polls as ready takes PIPE_BUF bytes,
// unless another writer is quicker; so where it can, this opens the pipe once more.
size_t PatientWriter::write_to_standard_error(const void* bytes, size_t length) {
  struct stat status;
  bool is_pipe = ::fstat(STDERR_FILENO, &status) == 0 && S_ISFIFO(status.st_mode);
  int fd = is_pipe ? os::open("/proc/self/fd/2", O_WRONLY | O_NONBLOCK, 0) : -1;
  size_t written = write(fd < 0 ? STDERR_FILENO : fd, bytes, length, PIPE_BUF, MILLIUNITS);
  if (fd >= 0) {
    ::close(fd);
  }
  return written;
}

void PatientWriter::warn(const char* format, ...) {
  char buffer[JVM_MAXPATHLEN + 256];
  stringStream line(buffer, sizeof(buffer));
  va_list arguments;
  va_start(arguments, format);
  line.vprint(format, arguments);
  va_end(arguments);
  line.cr();
  write_to_standard_error(line.base(), line.size());
}

const char* PatientWriter::reason(int error) {
  switch (error) {
    case ETIMEDOUT: return "it has stopped taking data";
    case ENXIO:
    case EPIPE:     return "nobody reads it";
    default:        return os::strerror(error);
  }
}
