/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_RECORDER_RECORDINGFILE_HPP
#define SHARE_DEADLOCK_RECORDER_RECORDINGFILE_HPP

#include "deadlock/base/detachedCall.hpp"
#include "deadlock/recorder/eventBuffer.hpp"
#include "runtime/os.hpp"
#include "utilities/resourceHash.hpp"

struct Site;
class Symbol;

// Writes the threads' buffers, and the sites that they refer to, in the format of docs/internals/traces.md.
// Any call may wait for a write, so a JavaThread calls it only while no safepoint waits for it.
class RecordingFile : public DetachedCall {
  enum class Block { Text = 1, Class, Frames, Events, Mark, End };
  class Locker;

  static const size_t BatchSize = 256 * K;

  const char* const     _path;
  int                   _fd;
  os::PlatformMutex     _mutex;  // guards all that follows
  size_t                _size;
  EventBuffer*          _buffers;
  const Site*           _last_site;
  uint64_t              _last_mark;
  size_t                _bytes_since_mark;
  uint                  _text_count;
  ResourceHashtable<const Symbol*, uint, primitive_hash<const Symbol*>, primitive_equals<const Symbol*>, 4099,
                    ResourceObj::C_HEAP, mtDeadlock> _texts;
  const void*           _unwritten;  // what run() is to write, and why it could not
  size_t                _unwritten_length;
  const char*           _failure;
  EventBuffer::Bytes    _taken;
  ByteWriter<BatchSize> _batch;

  void run() override;
  void write_fully(const void* bytes, size_t length);
  void write_batch();
  void begin_block(Block block, size_t size);
  uint text_of(const Symbol* symbol);
  void put_site(const Site* site);
  void put_events(EventBuffer* buffer);
  void put_all_events();
  void give_up(const char* reason);

  RecordingFile(const char* path, int fd);

public:
  // Ends the VM if the path is wrong. Returns NULL, having said why, if the program is to run without a trace.
  static RecordingFile* open(const char* path);

  // False for ever, once the trace is closed or a write has failed.
  bool is_open() const { return Atomic::load(&_fd) >= 0; }

  void add(EventBuffer* buffer);
  void empty(EventBuffer* buffer);
  void empty_and_remove(EventBuffer* buffer);

  // Makes the file whole up to now.
  void flush();

  // With a reason, the trace is known to lack the rest of the run.
  void close(const char* reason);
};

#endif // SHARE_DEADLOCK_RECORDER_RECORDINGFILE_HPP
