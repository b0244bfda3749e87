/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_STALLS_THREADSAMPLE_HPP
#define SHARE_DEADLOCK_STALLS_THREADSAMPLE_HPP

#include "deadlock/library/threadCapture.hpp"
#include "deadlock/snapshot/waiter.hpp"
#include "deadlock/stalls/codeAhead.hpp"

class LocalLiveness;
class StackValueCollection;
class ThreadsList;

// Reads one thread, waiting or not, into a jdk.internal.deadlock.vm.RawSample, which describes the parts.
class ThreadSample : public ThreadCapture, private CodeAhead::StaticClosure {
  static const int MaxRoots = 2048;

  // The numbers for each frame. These are shared with RawSample.
  enum Column { Traits, Bci, Values, FirstRoot, FirstStatic, Columns };
  enum Trait { Loops = 0xff, ByReference = 1 << 8, LoopKindShift = 9 };

  ThreadsList* const _threads;
  int* const         _numbers;
  objArrayHandle     _roots;  // null if they are not wanted
  objArrayHandle     _owner;
  Waiter             _waiter;
  LocalLiveness*     _liveness;
  int                _root_count;
  juint              _fields_hash;
  int                _status;
  bool               _is_waiting;
  bool               _is_timed;
  bool               _is_interruptible;

  void read_wait(JavaThread* thread);
  oop find_owner(JavaThread* thread) const;
  void add_root(oop obj);
  juint read_values(StackValueCollection* values, const javaVFrame* frame_of_locals);

  void do_static(oop mirror, int offset, BasicType type) override;
  void frame_read(javaVFrame* frame, int index) override;

public:
  // Needs a ResourceMark and a HandleMark. The list keeps the threads from being deleted.
  ThreadSample(ThreadsList* threads, bool with_roots, TRAPS);

  // NULL if the thread is ending.
  oop take(JavaThread* thread, TRAPS);

  void do_thread(Thread* thread) override;
};

#endif // SHARE_DEADLOCK_STALLS_THREADSAMPLE_HPP
