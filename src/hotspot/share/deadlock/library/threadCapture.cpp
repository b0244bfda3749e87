/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "classfile/vmClasses.hpp"
#include "deadlock/base/javaObjects.hpp"
#include "deadlock/base/oopFunction.inline.hpp"
#include "deadlock/library/threadCapture.hpp"
#include "deadlock/snapshot/waiter.hpp"
#include "memory/oopFactory.hpp"
#include "memory/resourceArea.hpp"
#include "oops/klass.inline.hpp"
#include "oops/method.hpp"
#include "oops/objArrayOop.inline.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/objectMonitor.inline.hpp"
#include "runtime/thread.inline.hpp"
#include "runtime/vframe.inline.hpp"

ThreadCapture::ThreadCapture(TRAPS) :
    HandshakeClosure("ThreadCapture"), _frames(NEW_RESOURCE_ARRAY(SymbolicFrame, MaxFrames)),
    _entry(NULL), _with_stack(false), _succeeded(false), _frame_count(0), _monitor_count(0), _millis(0),
    _idiom(Idiom::None) {
  _objects = oopFactory::new_objArray_handle(vmClasses::Object_klass(), MaxMonitors + 1, CHECK);
  _classes = oopFactory::new_objArray_handle(vmClasses::Class_klass(), MaxFrames, CHECK);
}

void ThreadCapture::release_frames() {
  while (_frame_count > 0) {
    _frames[--_frame_count].release();
  }
}

bool ThreadCapture::capture(const Waiter* entry, bool with_stack) {
  release_frames();
  _entry = entry;
  _with_stack = with_stack;
  _succeeded = false;
  _monitor_count = 0;
  _idiom = Idiom::None;
  Handshake::execute(this, entry->thread);
  return _succeeded;
}

oop ThreadCapture::read_blocker() const {
  JavaThread* thread = _entry->thread;
  switch (_entry->kind) {
    case WaitKind::Park:      return java_lang_Thread::park_blocker(thread->threadObj());
    case WaitKind::ClassInit: return thread->class_to_be_initialized()->java_mirror();
    default:                  return thread->wait_record()->monitor()->object();
  }
}

// A frame lists the monitor that the thread waits for among those that it holds.
void ThreadCapture::add_monitor(oop obj) {
  bool skip = _monitor_count == MaxMonitors ||
              (obj == blocker() && _entry->kind != WaitKind::Park && _entry->kind != WaitKind::ClassInit);
  for (int known = 0; known < _monitor_count; known++) {
    skip |= _objects->obj_at(known) == obj;
  }
  if (!skip) {
    _objects->obj_at_put(_monitor_count++, obj);
  }
}

void ThreadCapture::read_monitors(javaVFrame* frame) {
  GrowableArray<MonitorInfo*>* monitors = frame->monitors();
  for (int i = monitors->length() - 1; i >= 0; i--) {
    MonitorInfo* monitor = monitors->at(i);
    if (!monitor->owner_is_scalar_replaced() && monitor->owner() != NULL) {
      add_monitor(monitor->owner());
    }
  }
}

// The VM locks a loader that is not parallel capable. No frame lists that monitor, but a handle has its object.
void ThreadCapture::read_locked_loaders(JavaThread* thread) {
  auto add_if_locked = [&](oop obj) {
    if (!java_lang_ClassLoader::is_instance(obj)) {
      return;
    }
    markWord mark = obj->mark();
    address owner = mark.has_locker() ? (address)mark.locker() :
                    mark.has_monitor() ? (address)mark.monitor()->owner() : NULL;
    if (owner == (address)thread || thread->is_in_full_stack(owner)) {
      add_monitor(obj);
    }
  };
  OopFunction<decltype(add_if_locked)> closure(add_if_locked);
  thread->handle_area()->oops_do(&closure);
}

// Any thread that has a handshake of its own for the target may run this one too. If the target does, it is awake.
void ThreadCapture::do_thread(Thread* target) {
  JavaThread* thread = target->as_Java_thread();
  if (Thread::current() != thread && thread->wait_record()->epoch() == _entry->epoch) {
    read(thread);
  }
}

void ThreadCapture::read(JavaThread* thread) {
  _succeeded = true;
  _millis = thread->wait_record()->waited_millis();
  _objects->obj_at_put(MaxMonitors, read_blocker());
  if (!_with_stack || !thread->has_last_Java_frame()) {
    return;
  }

  ResourceMark rm;
  HandleMark hm(Thread::current());
  RegisterMap registers(thread);
  for (javaVFrame* frame = thread->last_java_vframe(&registers); frame != NULL; frame = frame->java_sender()) {
    Method* method = frame->method();
    bool is_listed = _frame_count < MaxFrames && !method->is_hidden();
    frame_read(frame, is_listed ? _frame_count : -1);
    if (is_listed) {
      _classes->obj_at_put(_frame_count, method->method_holder()->java_mirror());
      _frames[_frame_count++].initialize(method, frame->bci());
    }
    if (_idiom == Idiom::None && _frame_count <= MaxIdiomDepth) {
      _idiom = IdiomReader::read(method, frame->bci(), blocker());
    }
    read_monitors(frame);
  }
  read_locked_loaders(thread);
}

oop ThreadCapture::blocker() const {
  return _objects->obj_at(MaxMonitors);
}

objArrayOop ThreadCapture::stack_trace(TRAPS) const {
  return SymbolicFrame::to_stack_trace(_frames, _frame_count, THREAD);
}

objArrayOop ThreadCapture::classes(TRAPS) const {
  return JavaObjects::head_of(_classes, _frame_count, THREAD);
}

objArrayOop ThreadCapture::monitors(TRAPS) const {
  return JavaObjects::head_of(_objects, _monitor_count, THREAD);
}
