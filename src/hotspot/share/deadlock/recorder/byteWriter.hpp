/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_RECORDER_BYTEWRITER_HPP
#define SHARE_DEADLOCK_RECORDER_BYTEWRITER_HPP

#include "memory/allocation.hpp"
#include "utilities/debug.hpp"
#include "utilities/globalDefinitions.hpp"

// An array that is filled with the numbers and strings of the trace format. The caller sees to the room.
template <size_t Capacity>
class ByteWriter {
  size_t _length;
  u1     _bytes[Capacity];

public:
  static const size_t MaxNumberSize = 10;

  ByteWriter() : _length(0) {}

  u1* bytes()                { return _bytes; }
  size_t length() const      { return _length; }
  size_t room() const        { return Capacity - _length; }
  void rewind(size_t length) { _length = length; }

  // Seven bits a byte, the lowest first. The top bit says that another byte follows.
  void put_number(uint64_t value) {
    assert(room() >= MaxNumberSize, "overflow");
    u1* next = _bytes + _length;
    for (; value >= 0x80; value >>= 7) {
      *next++ = static_cast<u1>(value | 0x80);
    }
    *next++ = static_cast<u1>(value);
    _length = next - _bytes;
  }

  void put_string(const void* bytes, size_t length) {
    put_number(length);
    assert(room() >= length, "overflow");
    memcpy(_bytes + _length, bytes, length);
    _length += length;
  }
};

#endif // SHARE_DEADLOCK_RECORDER_BYTEWRITER_HPP
