/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_RECORDER_EVENTBUFFER_HPP
#define SHARE_DEADLOCK_RECORDER_EVENTBUFFER_HPP

#include "deadlock/recorder/byteWriter.hpp"
#include "deadlock/recorder/shortLock.hpp"
#include "deadlock/recorder/syncEvent.hpp"

// The records of one thread that are not yet in the file. Only that thread adds to it; any may take from it.
//
// An event draws its number, which orders it among those of all threads, under the buffer's lock. So once
// every buffer has been taken from, each event numbered before that began is out of the buffers.
class EventBuffer {
  friend class RecordingFile;

public:
  static const size_t Capacity = 4 * K;
  static const size_t MaxNameSize = 512;
  using Bytes = ByteWriter<Capacity>;

  // Where an event lies, for retract(). Offsets count from the thread's first record.
  struct Extent {
    uint64_t start;
    uint64_t end;
    uint64_t previous_number;
  };

private:
  volatile int _lock;
  const jlong  _thread_id;
  uint64_t     _taken;  // bytes, in all
  uint64_t     _last_number;
  EventBuffer* _next;   // RecordingFile's list
  EventBuffer* _previous;
  Bytes        _bytes;

public:
  EventBuffer(jlong thread_id, const char* name);

  // The number of the latest event of any thread.
  static uint64_t last_number();

  // Whether any one record fits. Only its own thread can make that untrue.
  bool has_room() const { return _bytes.room() >= 5 * Bytes::MaxNumberSize; }

  Extent add(SyncEvent event, uint64_t object, uint site, uint64_t argument);
  void add_unlock(SyncEvent event, uint64_t object);

  // Removes an event, if it is the last record and is still here.
  bool retract(const Extent& extent);

  void take(Bytes* into);
};

#endif // SHARE_DEADLOCK_RECORDER_EVENTBUFFER_HPP
