/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_TRACE_HEAPPAINTER_HPP
#define SHARE_DEADLOCK_TRACE_HEAPPAINTER_HPP

#include "deadlock/trace/edgePolicy.hpp"
#include "deadlock/trace/traceHost.hpp"
#include "memory/allocation.hpp"

class WaitSnapshot;
struct ThreadEntry;
struct Watch;

// What a pass does to each color. It goes on through the objects whose color it changes.
struct Brush {
  Color      paints[4];
  EdgePolicy edges;

  explicit Brush(EdgePolicy edges) : paints{Color::None, Color::Wet, Color::Dry, Color::Live}, edges(edges) {}

  Brush turns(Color from, Color to) const {
    Brush result = *this;
    result.paints[static_cast<int>(from)] = to;
    return result;
  }

  Color over(Color color) const { return paints[static_cast<int>(color)]; }
};

// One pass over the objects that the collector has not marked. It does not recurse.
// Subclasses hear of the objects that matter.
class HeapPainter : public StackObj {
  TraceHost* const    _host;
  TraceMemory* const  _memory;
  TraceStack* const   _stack;
  const Brush         _brush;
  size_t              _objects;
  size_t              _fresh_words;
  uint                _ticks;

  void tick();

protected:
  WaitSnapshot* const _snapshot;

  virtual void reached_watched(Watch* first, Color was) {}
  // May run another painter, on the other stack.
  virtual void reached_reference(oop reference) {}

  // Now and then in a long pass. It may change the stack.
  virtual void get_help() {}

public:
  HeapPainter(WaitSnapshot* snapshot, TraceHost* host, TraceMemory* memory, TraceStack* stack, Brush brush);

  // The trace has failed, or has found every thread suspect. No object may be read any more.
  bool is_over() const;

  // Paints one object, and leaves what it refers to for drain(). Returns false if its color stays.
  bool visit(oop obj);
  void drain();

  bool paint(oop obj);
  void paint_roots(const ThreadEntry* entry);

  size_t objects() const { return _objects; }

  // The size of the objects that had no color.
  size_t fresh_bytes() const { return _fresh_words * HeapWordSize; }
};

#endif // SHARE_DEADLOCK_TRACE_HEAPPAINTER_HPP
