/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/recorder/eventBuffer.hpp"

// Every thread writes this, so it has a cache line to itself.
static struct alignas(DEFAULT_CACHE_LINE_SIZE) {
  volatile uint64_t value;
} last_of_all;

EventBuffer::EventBuffer(jlong thread_id, const char* name) :
    _lock(0), _thread_id(thread_id), _taken(0), _last_number(0), _next(NULL), _previous(NULL) {
  _bytes.put_number(static_cast<uint64_t>(SyncEvent::Name));
  _bytes.put_string(name, strnlen(name, MaxNameSize));
}

uint64_t EventBuffer::last_number() {
  return Atomic::load_acquire(&last_of_all.value);
}

EventBuffer::Extent EventBuffer::add(SyncEvent event, uint64_t object, uint site, uint64_t argument) {
  ShortLocker locker(&_lock);
  Extent extent = {_taken + _bytes.length(), 0, _last_number};
  _last_number = Atomic::add(&last_of_all.value, uint64_t(1));
  _bytes.put_number(static_cast<uint64_t>(event));
  _bytes.put_number(_last_number - extent.previous_number);
  _bytes.put_number(object);
  _bytes.put_number(site);
  if (has_argument(event)) {
    _bytes.put_number(argument);
  }
  extent.end = _taken + _bytes.length();
  return extent;
}

void EventBuffer::add_unlock(SyncEvent event, uint64_t object) {
  ShortLocker locker(&_lock);
  _bytes.put_number(static_cast<uint64_t>(event));
  _bytes.put_number(object);
}

bool EventBuffer::retract(const Extent& extent) {
  ShortLocker locker(&_lock);
  if (extent.start < _taken || extent.end != _taken + _bytes.length()) {
    return false;
  }
  _bytes.rewind(extent.start - _taken);
  _last_number = extent.previous_number;
  return true;
}

void EventBuffer::take(Bytes* into) {
  ShortLocker locker(&_lock);
  memcpy(into->bytes(), _bytes.bytes(), _bytes.length());
  into->rewind(_bytes.length());
  _taken += _bytes.length();
  _bytes.rewind(0);
}
