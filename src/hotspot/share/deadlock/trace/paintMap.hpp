/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_TRACE_PAINTMAP_HPP
#define SHARE_DEADLOCK_TRACE_PAINTMAP_HPP

#include "memory/memRegion.hpp"
#include "oops/oopsHierarchy.hpp"
#include "runtime/atomic.hpp"
#include "utilities/globalDefinitions.hpp"

class TraceHost;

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
  static const size_t PageBytes = 4 * K;

  HeapWord* _heap_start;
  uint8_t*  _bytes;
  size_t    _size;
  bool      _used;

  // The pages that have had Wet or Dry paint, as a list through _next_page.
  static const int Unlisted = 0;
  static const int LastPage = -1;
  int* _next_page;  // by page number, which starts at 1
  int  _first_page;
  int  _listed_pages;

  size_t cell(oop obj) const { return (cast_from_oop<uintptr_t>(obj) - uintptr_t(_heap_start)) >> LogCellBytes; }
  static int shift(size_t cell) { return 2 * (cell % CellsPerByte); }

  void list_page(size_t byte) {
    int page = static_cast<int>(byte / PageBytes) + 1;
    if (_next_page[page] == Unlisted) {
      _next_page[page] = _first_page;
      _first_page = page;
      _listed_pages++;
    }
  }

  void repaint_page(int page, Color from, Color to);
  void release();

public:
  PaintMap() :
    _heap_start(NULL), _bytes(NULL), _size(0), _used(false), _next_page(NULL), _first_page(LastPage),
    _listed_pages(0) {}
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
    if (to == Color::Wet || to == Color::Dry) {
      list_page(i / CellsPerByte);
    }
  }

  // Paints Live while other threads do, and nothing else. Returns false if the object was Live.
  bool claim_live(oop obj) {
    size_t i = cell(obj);
    volatile uint8_t* byte = &_bytes[i / CellsPerByte];
    uint8_t live = static_cast<int>(Color::Live) << shift(i);
    for (uint8_t was = *byte, seen; (was & live) != live; was = seen) {
      seen = Atomic::cmpxchg(byte, was, uint8_t(was | live), memory_order_relaxed);
      if (seen == was) {
        return true;
      }
    }
    return false;
  }

  // Changes all Wet paint, or all Dry, and reads no object. It yields to the host between pages.
  void repaint_all(Color from, Color to, TraceHost* host);

  // About how many objects a trace visits in the time that repaint_all() takes.
  size_t repaint_all_cost() const { return size_t(_listed_pages) * 32; }
};

#endif // SHARE_DEADLOCK_TRACE_PAINTMAP_HPP
