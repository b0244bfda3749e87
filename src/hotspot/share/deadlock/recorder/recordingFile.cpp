/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/classLoader.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/base/patientWriter.hpp"
#include "deadlock/recorder/recordingFile.hpp"
#include "deadlock/recorder/siteTable.hpp"
#include "oops/symbol.hpp"
#include "runtime/java.hpp"
#include "runtime/os.inline.hpp"
#include "utilities/bytes.hpp"
#include "utilities/formatBuffer.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

// Eight letters, and the version of the format.
static const char   Header[] = {'S', 'T', 'N', 'D', 'T', 'R', 'C', 'E', 0, 0, 0, 2};
static const size_t MagicSize = 8;

// A batch begins with its length and its checksum.
static const size_t BatchHeaderSize = 2 * sizeof(u4);

// A reader keeps the events in memory until a mark comes.
static const size_t MaxBytesBetweenMarks = 8 * M;

// The program waits while the file takes nothing.
static const int PipePatienceMillis = 3 * MILLIUNITS;
static const int DiskPatienceMillis = 10 * MILLIUNITS;

class RecordingFile::Locker : public StackObj {
  os::PlatformMutex* const _mutex;

public:
  explicit Locker(RecordingFile* file) : _mutex(&file->_mutex) { _mutex->lock(); }
  ~Locker() { _mutex->unlock(); }
};

static void refuse(const char* path, const char* reason) {
  vm_exit_during_initialization(FormatBuffer<JVM_MAXPATHLEN + 200>("Cannot write the deadlock trace %s", path), reason);
}

static void tell_of_stop(const char* path, const char* reason) {
  PatientWriter::warn("Stopped recording the deadlock trace %s: %s. The program goes on.", path, reason);
}

RecordingFile* RecordingFile::open(const char* path) {
  int fd = os::open(path, O_RDWR | O_CREAT | O_NONBLOCK, 0666);
  struct stat status;
  if (fd < 0 || ::fstat(fd, &status) != 0) {
    refuse(path, os::strerror(errno));
  }
  if (S_ISREG(status.st_mode)) {
    // A child process often inherits its parent's options.
    if (::flock(fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
      tell_of_stop(path, "another process is writing it; put %p in the name");
      ::close(fd);
      return NULL;
    }
    char start[MagicSize];
    ssize_t length = ::pread(fd, start, MagicSize, 0);
    if (length > 0 && memcmp(start, Header, length) != 0) {
      refuse(path, "the file exists, and is not a trace");
    }
    if (::ftruncate(fd, 0) != 0) {
      refuse(path, os::strerror(errno));
    }
  }
  return new RecordingFile(os::strdup_check_oom(path, mtDeadlock), fd);
}

RecordingFile::RecordingFile(const char* path, int fd) :
    _path(path), _fd(fd), _size(0), _buffers(NULL), _last_site(NULL), _last_mark(0), _bytes_since_mark(0),
    _text_count(0), _unwritten(NULL), _unwritten_length(0), _failure(NULL) {
  ClassLoader::crc32(0, Header, 0);  // Loads its library, which needs a thread that is in the VM.
  _batch.rewind(BatchHeaderSize);
  write_fully(Header, sizeof(Header));
}

void RecordingFile::give_up(const char* reason) {
  if (reason != NULL) {
    tell_of_stop(_path, reason);
  }
  ::close(_fd);
  Atomic::store(&_fd, -1);
}

void RecordingFile::run() {
  size_t written = PatientWriter::write(_fd, _unwritten, _unwritten_length, PipePatienceMillis);
  _failure = written == _unwritten_length ? NULL : PatientWriter::reason(errno);
}

void RecordingFile::write_fully(const void* bytes, size_t length) {
  _size += length;
  _unwritten = bytes;
  _unwritten_length = length;
  start();
  if (!await(DiskPatienceMillis)) {
    tell_of_stop(_path, PatientWriter::reason(ETIMEDOUT));
    Atomic::store(&_fd, -1);  // It stays open for the write, and closing it could block too.
  } else if (_failure != NULL) {
    give_up(_failure);
  }
}

void RecordingFile::write_batch() {
  int length = static_cast<int>(_batch.length() - BatchHeaderSize);
  if (length > 0 && is_open() && DeadlockTraceLimit != 0 && _size + _batch.length() > DeadlockTraceLimit) {
    give_up(FormatBuffer<>("it has reached -XX:DeadlockTraceLimit, " SIZE_FORMAT " bytes, and can be analysed as it is",
                           DeadlockTraceLimit));
  } else if (length > 0 && is_open()) {
    u1* start = _batch.bytes();
    Bytes::put_Java_u4(start, length);
    Bytes::put_Java_u4(start + sizeof(u4),
                       ClassLoader::crc32(0, reinterpret_cast<const char*>(start + BatchHeaderSize), length));
    write_fully(start, _batch.length());
  }
  _batch.rewind(BatchHeaderSize);
}

// No block crosses the end of a batch. The size leaves out the first three numbers.
void RecordingFile::begin_block(Block block, size_t size) {
  if (_batch.room() < size + 4 * _batch.MaxNumberSize) {
    write_batch();
  }
  _batch.put_number(static_cast<uint64_t>(block));
}

// Texts are numbered from 1, and 0 is none.
uint RecordingFile::text_of(const Symbol* symbol) {
  if (symbol == NULL) {
    return 0;
  }
  bool is_new;
  uint* number = _texts.put_if_absent(symbol, _text_count + 1, &is_new);
  if (is_new) {
    _text_count++;
    begin_block(Block::Text, symbol->utf8_length());
    _batch.put_string(symbol->bytes(), symbol->utf8_length());
  }
  return *number;
}

void RecordingFile::put_site(const Site* site) {
  if (site->key.parent == NULL) {
    uint name = text_of(site->class_name());
    begin_block(Block::Class, 0);
    _batch.put_number(name);
    _batch.put_number(site->is_mirror());
    return;
  }
  auto texts_do = [&](const SymbolicFrame& frame, auto function) {
    const Symbol* const names[] = {frame.module_name(), frame.class_name(), frame.method_name(), frame.file_name()};
    for (const Symbol* name : names) {
      function(text_of(name));
    }
  };
  const int MaxFrames = 256;
  const int NumbersPerFrame = 5;
  const int LowestLine = -2;
  int count = MIN2(site->frame_count, MaxFrames);
  for (int i = 0; i < count; i++) {
    texts_do(site->frames[i], [](uint text) {});  // New texts go before the block.
  }
  begin_block(Block::Frames, count * NumbersPerFrame * _batch.MaxNumberSize);
  _batch.put_number(site->key.parent->id);
  _batch.put_number(count);
  for (int i = 0; i < count; i++) {
    texts_do(site->frames[i], [&](uint text) { _batch.put_number(text); });
    _batch.put_number(site->frames[i].line() - LowestLine);
  }
}

// The sites are looked at after the events are taken, so each site is in the file before its events.
void RecordingFile::put_events(EventBuffer* buffer) {
  buffer->take(&_taken);
  if (_taken.length() == 0) {
    return;
  }
  for (const Site* site; (site = SiteTable::after(_last_site)) != NULL; _last_site = site) {
    put_site(site);
  }
  begin_block(Block::Events, _taken.length());
  _batch.put_number(buffer->_thread_id);
  _batch.put_string(_taken.bytes(), _taken.length());
  _bytes_since_mark += _taken.length();
}

void RecordingFile::put_all_events() {
  uint64_t mark = EventBuffer::last_number();
  if (mark == _last_mark) {
    return;
  }
  for (EventBuffer* buffer = _buffers; buffer != NULL; buffer = buffer->_next) {
    put_events(buffer);
  }
  begin_block(Block::Mark, 0);
  _batch.put_number(mark);
  _last_mark = mark;
  _bytes_since_mark = 0;
}

void RecordingFile::add(EventBuffer* buffer) {
  Locker locker(this);
  buffer->_next = _buffers;
  if (_buffers != NULL) {
    _buffers->_previous = buffer;
  }
  _buffers = buffer;
}

void RecordingFile::empty(EventBuffer* buffer) {
  Locker locker(this);
  put_events(buffer);
  if (_bytes_since_mark > MaxBytesBetweenMarks) {
    put_all_events();
  }
}

void RecordingFile::empty_and_remove(EventBuffer* buffer) {
  empty(buffer);
  Locker locker(this);
  (buffer->_previous == NULL ? _buffers : buffer->_previous->_next) = buffer->_next;
  if (buffer->_next != NULL) {
    buffer->_next->_previous = buffer->_previous;
  }
}

void RecordingFile::flush() {
  Locker locker(this);
  put_all_events();
  write_batch();
}

void RecordingFile::close(const char* reason) {
  Locker locker(this);
  put_all_events();
  if (reason == NULL) {
    begin_block(Block::End, 0);
  }
  write_batch();
  if (is_open()) {
    give_up(reason);
  }
}
