/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/snapshot/waitSnapshot.hpp"
#include "deadlock/trace/heapPainter.hpp"
#include "deadlock/trace/wakeEdges.inline.hpp"
#include "oops/objArrayOop.inline.hpp"

HeapPainter::HeapPainter(WaitSnapshot* snapshot, TraceHost* host, TraceMemory* memory, TraceStack* stack, Brush brush) :
    _host(host), _memory(memory), _stack(stack), _brush(brush), _objects(0), _fresh_words(0), _ticks(0),
    _snapshot(snapshot) {
  _memory->map.begin_use();
}

bool HeapPainter::is_over() const {
  return _host->has_aborted() || _memory->has_overflowed() || _snapshot->stuck_count() == 0;
}

inline void HeapPainter::tick() {
  const uint TicksPerYield = 128;
  if (_ticks++ % TicksPerYield == 0) {
    _host->yield();
  }
}

bool HeapPainter::visit(oop obj) {
  Color was = _memory->map.at(obj);
  Color color = _brush.over(was);
  if (color == was || (_host->has_marks && _host->is_marked(obj))) {
    return false;
  }
  _memory->map.repaint(obj, was, color);
  _objects++;
  if (was == Color::None && color != Color::Live) {
    _fresh_words += obj->size();
  }
  Watch* watch = _snapshot->watches()->first(obj);
  if (watch != NULL) {
    reached_watched(watch, was);
  }
  // G1 may free a large primitive array in any pause, so none may wait on the stack.
  if (!obj->is_typeArray()) {
    _stack->push(obj, 0);
  }
  return true;
}

void HeapPainter::drain() {
  const int ArraySlice = 256;
  auto follow = [&](oop target, ptrdiff_t offset) { visit(target); };
  WakeEdges<decltype(follow)> edges(_snapshot->watches(), _brush.edges, follow);

  const uint TasksBeforeHelp = 4 * K;
  uint tasks = 0;
  for (tick(); !_stack->is_empty() && !is_over(); tick()) {
    if (++tasks % TasksBeforeHelp == 0) {
      get_help();
      continue;
    }
    TraceStack::Task task = _stack->pop();
    oop obj = task.object;
    if (obj->is_objArray()) {
      objArrayOop array = objArrayOop(obj);
      int end = task.start + MIN2(ArraySlice, array->length() - task.start);
      if (end < array->length()) {
        _stack->push(obj, end);
      }
      edges.iterate(array, task.start, end);
    } else {
      edges.iterate(obj);
      if (obj->klass()->id() == InstanceRefKlassID) {
        reached_reference(obj);
      }
    }
  }
}

bool HeapPainter::paint(oop obj) {
  if (is_over()) {
    return false;
  }
  bool painted = visit(obj);
  if (painted) {
    drain();
  } else {
    tick();
  }
  return painted;
}

void HeapPainter::paint_roots(const ThreadEntry* entry) {
  _snapshot->prefetch_after(entry);
  _snapshot->roots_do(entry, [&](oop root) { paint(root); });
}
