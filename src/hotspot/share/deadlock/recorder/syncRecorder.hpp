/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_RECORDER_SYNCRECORDER_HPP
#define SHARE_DEADLOCK_RECORDER_SYNCRECORDER_HPP

#include "deadlock/base/deadlock_globals.hpp"
#include "jni.h"
#include "memory/allocation.hpp"
#include "runtime/handles.hpp"
#include "utilities/exceptions.hpp"

class InstanceKlass;
class ObjectMonitor;

// Records what threads lock, signal and wait for, in -XX:DeadlockTraceFile, for jdeadlock predict.
//
//   monitors: RecordedEntry, RecordedWait --.
//   classes: RecordedUse, and the like -----+
//   threads: SyncRecorder ------------------+-> ThreadRecorder -> EventBuffer -> RecordingFile
//   java.util.concurrent: Recorder.java ----'      |- ObjectSerial: which object
//                                                  '- SiteTable: where
//
// The interpreter and the compilers send every monitor entry to the runtime, which locks as it always
// does. An event that lets another thread go on is recorded before it takes effect, and one that depends
// on another thread after, so the numbers of the events give an order in which they could have happened.
//
// With -XX:DeadlockSteering, the same hooks serve Steering, and nothing is recorded.
//
// The classes in this file are all that the rest of the VM knows.
class SyncRecorder : AllStatic {
public:
  // Fixed before any code is generated. It stays true when the recording has stopped.
  static bool is_enabled() { return DeadlockTraceFile != NULL || DeadlockSteering != NULL; }

  static void ergo_initialize();
  static void initialize(TRAPS);
  static void before_exit(JavaThread* current);

  // Makes an identity hash that also names its object in the trace.
  static intptr_t next_hash();

  // In Object.notify and notifyAll. May reach a safepoint.
  static void notifying(JavaThread* current, Handle obj, ObjectMonitor* monitor, bool all);

  static void thread_starting(JavaThread* current, JavaThread* thread);
  // Before those who join the thread can go on.
  static void thread_ending(JavaThread* current, bool daemon);
  // The shutdown hooks come after every thread that is no daemon.
  static void outlived_all_threads(JavaThread* current);
};

// Records the monitor entry that is made in its scope. Of the VM's own, only those of class loaders count.
class RecordedEntry : public StackObj {
  JavaThread* const _current;
  const Handle      _obj;
  const bool        _is_by_vm;
  const uint64_t    _lock;

  uint64_t begin();
  void end();

public:
  RecordedEntry(JavaThread* current, Handle obj, bool is_by_vm = false) :
    _current(current), _obj(obj), _is_by_vm(is_by_vm), _lock(SyncRecorder::is_enabled() ? begin() : 0) {}

  ~RecordedEntry() {
    if (_lock != 0) {
      end();
    }
  }
};

// Records the Object.wait that is made in its scope.
class RecordedWait : public StackObj {
  JavaThread* const _current;
  const Handle      _obj;

public:
  RecordedWait(JavaThread* current, Handle obj, jlong millis);
  ~RecordedWait();
};

// Records a use of a class, which initializes it if nobody has, or waits for the thread that does.
class RecordedUse : public StackObj {
  JavaThread* const    _current;
  InstanceKlass* const _klass;

  void begin();
  void end();

public:
  RecordedUse(JavaThread* current, InstanceKlass* klass) : _current(current), _klass(klass) {
    if (SyncRecorder::is_enabled()) {
      begin();
    }
  }

  ~RecordedUse() {
    if (SyncRecorder::is_enabled()) {
      end();
    }
  }
};

// Records that the thread initializes a class in its scope.
class RecordedInitialization : public StackObj {
  JavaThread* const    _current;
  InstanceKlass* const _klass;
  const InstanceKlass* _outer;
  const bool           _is_recorded;

  bool begin();
  void end();

public:
  RecordedInitialization(JavaThread* current, InstanceKlass* klass) :
    _current(current), _klass(klass), _outer(NULL), _is_recorded(SyncRecorder::is_enabled() && begin()) {}

  ~RecordedInitialization() {
    if (_is_recorded) {
      end();
    }
  }
};

extern "C" void JNICALL JVM_RegisterRecorderMethods(JNIEnv* env, jclass recorder_class);

#endif // SHARE_DEADLOCK_RECORDER_SYNCRECORDER_HPP
