/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_RECORDER_CLASSRECORDER_HPP
#define SHARE_DEADLOCK_RECORDER_CLASSRECORDER_HPP

#include "deadlock/recorder/syncEvent.hpp"
#include "memory/allocation.hpp"
#include "runtime/handles.hpp"

class InstanceKlass;
class ThreadRecorder;

// The part of a ThreadRecorder for the initialization of classes. Any call may reach a safepoint.
//
// It only tells what happens. jdk.jdeadlock.trace.recorded.Initializations makes locks of it. A use is seen
// when it goes through the runtime, as the first at each place in the code does.
class ClassRecorder {
  static const int CacheSize = 61;

  JavaThread* const     _thread;
  ThreadRecorder* const _recorder;
  const InstanceKlass*  _innermost;          // the class that the thread is initializing, or NULL
  uint64_t              _recent[CacheSize];  // events that would say nothing new

  bool is_news(SyncEvent event, uint64_t subject);
  void record(SyncEvent event, const InstanceKlass* klass);
  void record_with_superclasses(SyncEvent event, const InstanceKlass* klass);

public:
  ClassRecorder(JavaThread* thread, ThreadRecorder* recorder) :
    _thread(thread), _recorder(recorder), _innermost(NULL), _recent() {}

  // Whether its initialization runs code of the application.
  static bool matters(const InstanceKlass* klass);

  // Returns the outer class, for initialized().
  const InstanceKlass* initializing(const InstanceKlass* klass);
  void initialized(const InstanceKlass* klass, const InstanceKlass* outer);

  void used(const InstanceKlass* klass);

  // The thread takes a lock that it holds. In another thread, the same initializer could block there.
  void reentered(Handle lock, bool at_monitor_entry);
};

#endif // SHARE_DEADLOCK_RECORDER_CLASSRECORDER_HPP
