/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_PAINTMAP_HPP
#define SHARE_DEADLOCK_PAINTMAP_HPP

#include "memory/memRegion.hpp"
#include "oops/oopsHierarchy.hpp"
#include "utilities/globalDefinitions.hpp"

enum class Color : uint8_t {
  None,
  Wet,   // reached by the pass that is under way
  Dry,   // reached by an earlier pass
  Live   // reached by something that can run
};

// A color for each object, beside the heap. No object is smaller than two
// words, so two bits an object take no more room than an ordinary mark bitmap.
class PaintMap {
  static const int LogCellBytes = LogHeapWordSize + 1;
  static const int CellsPerByte = 4;

  HeapWord* _heap_start;
  uint8_t*  _bytes;
  size_t    _size;
  bool      _used;

  size_t cell(oop obj) const { return (cast_from_oop<uintptr_t>(obj) - uintptr_t(_heap_start)) >> LogCellBytes; }
  static int shift(size_t cell) { return 2 * (cell % CellsPerByte); }

  void release();

public:
  PaintMap() : _heap_start(NULL), _bytes(NULL), _size(0), _used(false) {}
  ~PaintMap() { release(); }
  NONCOPYABLE(PaintMap);

  // Makes the map blank. The system lends its pages only as they are painted.
  bool reserve(MemRegion heap);

  void begin_use() { _used = true; }

  Color at(oop obj) const {
    size_t i = cell(obj);
    return static_cast<Color>((_bytes[i / CellsPerByte] >> shift(i)) & 3);
  }

  void repaint(oop obj, Color from, Color to) {
    assert(_used && at(obj) == from, "precondition");
    size_t i = cell(obj);
    _bytes[i / CellsPerByte] ^= (static_cast<int>(from) ^ static_cast<int>(to)) << shift(i);
  }
};

#endif // SHARE_DEADLOCK_PAINTMAP_HPP
