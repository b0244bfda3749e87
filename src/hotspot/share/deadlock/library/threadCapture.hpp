/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_LIBRARY_THREADCAPTURE_HPP
#define SHARE_DEADLOCK_LIBRARY_THREADCAPTURE_HPP

#include "deadlock/library/idiomReader.hpp"
#include "deadlock/waits/symbolicFrame.hpp"
#include "runtime/handles.hpp"
#include "runtime/handshake.hpp"

class javaVFrame;
struct Waiter;

// Reads the stack, the blocker and the monitors of a thread that is still in the
// wait that a snapshot saw. It stops no other thread. One capture serves many threads in turn.
class ThreadCapture : public HandshakeClosure {
protected:
  static const int MaxFrames = 1024;

private:
  static const int MaxMonitors = 64;
  static const int MaxIdiomDepth = 24;

  SymbolicFrame* const _frames;
  objArrayHandle       _objects;  // the monitors, then the blocker
  objArrayHandle       _classes;  // of the frames
  const Waiter*        _entry;
  bool                 _with_stack;
  bool                 _succeeded;
  int                  _frame_count;
  int                  _monitor_count;
  jlong                _millis;
  Idiom                _idiom;

  oop read_blocker() const;
  void add_monitor(oop obj);
  void read_monitors(javaVFrame* frame);
  void read_locked_loaders(JavaThread* thread);
  void release_frames();

protected:
  // In the handshake.
  void read(JavaThread* thread);

  // The index is that of the frame in the stack trace, or -1 if it is left out.
  virtual void frame_read(javaVFrame* frame, int index) {}

  int frame_count() const { return _frame_count; }

public:
  // Needs a ResourceMark and a HandleMark.
  explicit ThreadCapture(TRAPS);
  ~ThreadCapture() { release_frames(); }

  // The caller keeps the thread from being deleted. Returns false if it has moved.
  bool capture(const Waiter* entry, bool with_stack);

  jlong millis() const { return _millis; }
  Idiom idiom() const  { return _idiom; }
  oop blocker() const;
  objArrayOop stack_trace(TRAPS) const;
  objArrayOop classes(TRAPS) const;
  objArrayOop monitors(TRAPS) const;

  void do_thread(Thread* thread) override;
};

#endif // SHARE_DEADLOCK_LIBRARY_THREADCAPTURE_HPP
