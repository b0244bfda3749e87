/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_TRACE_TRACEHOST_HPP
#define SHARE_DEADLOCK_TRACE_TRACEHOST_HPP

#include "deadlock/trace/paintMap.hpp"
#include "deadlock/trace/traceStack.hpp"
#include "memory/allocation.hpp"

class ObjectClosure;
class OopStorage;

// The memory of a trace, reserved before it begins.
struct TraceMemory {
  PaintMap   map;
  TraceStack reach_stack;
  TraceStack survey_stack;

  bool reserve(MemRegion heap) {
    return map.reserve(heap) && reach_stack.reserve(heap.byte_size()) && survey_stack.reserve(heap.byte_size());
  }

  bool has_overflowed() const { return reach_stack.has_overflowed() || survey_stack.has_overflowed(); }
};

// What differs between the two tracers.
class TraceHost : public StackObj {
protected:
  bool _aborted;

public:
  // Whether the collector has done the bulk of the tracing, and is_marked() says what it found.
  const bool has_marks;

  explicit TraceHost(bool has_marks) : _aborted(false), has_marks(has_marks) {}

  // Must not read the object, whose address may be stale if it is marked.
  virtual bool is_marked(oop obj) const { return false; }

  // Lets a safepoint through, which may abort the trace: objects have moved then.
  virtual void yield() {}
  bool has_aborted() const { return _aborted; }

  // Visits the objects whose finalizer has yet to run. The closure may yield.
  virtual void finalizable_objects_do(ObjectClosure* closure) = 0;

  // Whether the program can get an object back from this weak storage.
  static bool hands_back(const OopStorage* storage);
};

#endif // SHARE_DEADLOCK_TRACE_TRACEHOST_HPP
