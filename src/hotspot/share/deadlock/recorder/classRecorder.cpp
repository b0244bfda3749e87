/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/base/jdkClasses.hpp"
#include "deadlock/recorder/classRecorder.hpp"
#include "deadlock/recorder/objectSerial.hpp"
#include "deadlock/recorder/threadRecorder.hpp"
#include "memory/resourceArea.hpp"
#include "oops/instanceKlass.hpp"
#include "oops/klass.inline.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/vframe.inline.hpp"

bool ClassRecorder::matters(const InstanceKlass* klass) {
  for (; klass != NULL && !is_jdk_class(klass) && !klass->is_hidden(); klass = klass->java_super()) {
    if (klass->class_initializer() != NULL) {
      return true;
    }
  }
  return false;
}

bool ClassRecorder::is_news(SyncEvent event, uint64_t subject) {
  const uint64_t Golden = UCONST64(0x9E3779B97F4A7C15);
  uint64_t key = (subject * Golden + p2i(_innermost)) * Golden + static_cast<uint8_t>(event);
  uint64_t* slot = &_recent[key % CacheSize];
  bool is_new = *slot != key;
  *slot = key;
  return is_new;
}

void ClassRecorder::record(SyncEvent event, const InstanceKlass* klass) {
  HandleMark hm(_thread);
  _recorder->note(event, Handle(_thread, klass->java_mirror()), false);
}

void ClassRecorder::record_with_superclasses(SyncEvent event, const InstanceKlass* klass) {
  for (; matters(klass); klass = klass->java_super()) {
    record(event, klass);
  }
}

const InstanceKlass* ClassRecorder::initializing(const InstanceKlass* klass) {
  record(SyncEvent::BeginClass, klass);
  const InstanceKlass* outer = _innermost;
  _innermost = klass;
  return outer;
}

void ClassRecorder::initialized(const InstanceKlass* klass, const InstanceKlass* outer) {
  _innermost = outer;
  record(SyncEvent::EndClass, klass);
}

// The thread may have got into the code that it runs by a use that was not seen.
void ClassRecorder::used(const InstanceKlass* klass) {
  if (klass == _innermost || !is_news(SyncEvent::UseClass, p2i(klass)) || !matters(klass)) {
    return;
  }
  const InstanceKlass* user = NULL;
  if (_thread->has_last_Java_frame()) {
    ResourceMark rm(_thread);
    vframeStream frames(_thread);
    user = frames.at_end() ? NULL : frames.method()->method_holder();
  }
  if (is_news(SyncEvent::InClass, p2i(user))) {
    record_with_superclasses(SyncEvent::InClass, user);
  }
  record_with_superclasses(SyncEvent::UseClass, klass);
}

void ClassRecorder::reentered(Handle lock, bool at_monitor_entry) {
  if (_innermost != NULL && is_news(SyncEvent::Reenter, ObjectSerial::of(_thread, lock()))) {
    _recorder->note(SyncEvent::Reenter, lock, at_monitor_entry);
  }
}
