/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "deadlock/base/javaObjects.hpp"
#include "deadlock/base/jdkClasses.hpp"
#include "deadlock/base/oopFunction.inline.hpp"
#include "deadlock/library/ownership.hpp"
#include "deadlock/library/siteReader.hpp"
#include "deadlock/stalls/threadSample.hpp"
#include "deadlock/waits/localLiveness.hpp"
#include "deadlock/waits/startSite.hpp"
#include "jvmtifiles/jvmti.h"
#include "memory/oopFactory.hpp"
#include "memory/resourceArea.hpp"
#include "oops/objArrayOop.inline.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/javaCalls.hpp"
#include "runtime/objectMonitor.inline.hpp"
#include "runtime/stackValue.hpp"
#include "runtime/stackValueCollection.hpp"
#include "runtime/threadSMR.inline.hpp"
#include "runtime/vframe.inline.hpp"

static juint mix(juint hash, juint value) {
  return (hash ^ value) * 0x9e3779b1u + 1;
}

// Of the first fields or elements that are not references.
static juint hash_of_primitives(oop obj) {
  const int MaxBytes = 256;
  if (obj->is_objArray()) {
    return 0;
  }
  InstanceKlass* klass = obj->is_instance() ? InstanceKlass::cast(obj->klass()) : NULL;
  if (klass != NULL && klass->id() != InstanceKlassID) {
    return 0;
  }
  juint hash = 0;
  int end = MIN2(obj->size(), MaxBytes / HeapWordSize) * HeapWordSize;
  for (int offset = instanceOopDesc::base_offset_in_bytes(); offset < end; offset += sizeof(jint)) {
    bool is_reference = false;
    for (uint i = 0; klass != NULL && i < klass->nonstatic_oop_map_count(); i++) {
      const OopMapBlock& fields = klass->start_of_nonstatic_oop_maps()[i];
      is_reference |= fields.offset() <= offset && offset < fields.offset() + int(fields.count()) * heapOopSize;
    }
    hash = is_reference ? hash : mix(hash, obj->int_field(offset));
  }
  return hash;
}

ThreadSample::ThreadSample(ThreadsList* threads, bool with_roots, TRAPS) :
    ThreadCapture(THREAD), _threads(threads), _numbers(NEW_RESOURCE_ARRAY(int, Columns * MaxFrames)), _waiter(),
    _liveness(NULL), _root_count(0), _fields_hash(0), _status(0), _is_waiting(false), _is_timed(false),
    _is_interruptible(false) {
  if (HAS_PENDING_EXCEPTION) {
    return;
  }
  _owner = oopFactory::new_objArray_handle(vmClasses::Thread_klass(), 1, CHECK);
  if (with_roots) {
    _roots = oopFactory::new_objArray_handle(vmClasses::Object_klass(), MaxRoots, CHECK);
  }
}

void ThreadSample::add_root(oop obj) {
  if (_root_count < MaxRoots) {
    _roots->obj_at_put(_root_count++, obj);
  }
}

void ThreadSample::do_static(oop mirror, int offset, BasicType type) {
  if (is_reference_type(type)) {
    add_root(mirror->obj_field(offset));
  } else if (type == T_INT || type == T_FLOAT || is_double_word_type(type)) {
    jlong value = is_double_word_type(type) ? mirror->long_field(offset) : mirror->int_field(offset);
    _fields_hash = mix(_fields_hash, static_cast<juint>(value));
  }
}

// Adds the objects that the frame can still use, and returns a hash of the other values.
juint ThreadSample::read_values(StackValueCollection* values, const javaVFrame* frame_of_locals) {
  juint hash = 0;
  for (int i = 0; i < values->size(); i++) {
    const StackValue* value = values->at(i);
    if (value->type() == T_INT) {
      hash = mix(hash, static_cast<juint>(value->get_int()));
    } else if (value->type() == T_OBJECT && value->get_obj().not_null() &&
               (frame_of_locals == NULL || !frame_of_locals->is_interpreted_frame() ||
                _liveness->is_live(frame_of_locals->method(), frame_of_locals->bci(), i))) {
      add_root(value->get_obj()());
    }
  }
  return hash;
}

void ThreadSample::frame_read(javaVFrame* frame, int index) {
  const int FramesOfSpin = 8;
  Method* method = frame->method();
  bool is_jdk = is_jdk_class(method->method_holder());
  if (index < 0) {
    if (method->is_hidden() && !is_jdk && frame_count() > 0) {
      _numbers[Columns * (frame_count() - 1) + Traits] |= ByReference;
    }
    return;
  }
  CodeAhead code(method, frame->bci());
  int* row = _numbers + Columns * index;
  row[Traits] = MIN2(code.loops(), int(Loops)) | static_cast<int>(code.loop_kind()) << LoopKindShift;
  row[Bci] = frame->bci();
  row[Values] = 0;
  row[FirstRoot] = row[FirstStatic] = _root_count;
  if (_roots.is_null()) {
    return;
  }
  ResourceMark rm;
  HandleMark hm(Thread::current());
  StackValueCollection* locals = frame->locals();
  bool has_receiver = !method->is_static() && locals->size() > 0 && locals->at(0)->type() == T_OBJECT;
  add_root(has_receiver ? locals->obj_at(0)() : oop(NULL));
  row[Values] = read_values(locals, frame);
  read_values(frame->expressions(), NULL);
  row[FirstStatic] = _root_count;
  if (!is_jdk) {
    code.statics_do(this);
  }
  for (int i = row[FirstRoot]; index < FramesOfSpin && i < _root_count; i++) {
    _fields_hash = _roots->obj_at(i) == NULL ? _fields_hash : mix(_fields_hash, hash_of_primitives(_roots->obj_at(i)));
  }
}

void ThreadSample::read_wait(JavaThread* thread) {
  const WaitRecord* record = thread->wait_record();
  _is_waiting = record->kind() != WaitRecord::Kind::None && record->kind() != WaitRecord::Kind::Shutdown;
  _is_timed = _is_waiting && !record->is_untimed() && !record->is_notified();
  _status = static_cast<int>(java_lang_Thread::get_thread_status(thread->threadObj()));
  _waiter.epoch = record->epoch();
  WaitSite site = _is_waiting ? SiteReader::read(thread) : WaitSite();
  if (!_is_waiting || record->kind() == WaitRecord::Kind::Park) {
    _waiter.kind = WaitKind::Park;
  } else if (record->kind() == WaitRecord::Kind::Enter || record->is_notified()) {
    _waiter.kind = WaitKind::Monitor;
  } else if (thread->class_to_be_initialized() != NULL) {
    _waiter.kind = WaitKind::ClassInit;
  } else {
    _waiter.kind = site.kind == WaitSite::Join ? WaitKind::Join : WaitKind::Wait;
  }
  _is_interruptible = !_is_waiting ? (_status & JVMTI_THREAD_STATE_SLEEPING) != 0 :
                      _waiter.kind != WaitKind::Monitor && _waiter.kind != WaitKind::ClassInit && site.interruptible;
}

// Of a monitor, a class or a read lock, whose owners Java cannot read. Of several readers it is the first found.
oop ThreadSample::find_owner(JavaThread* thread) const {
  address owner = NULL;
  if (_waiter.kind == WaitKind::Monitor) {
    owner = static_cast<address>(thread->wait_record()->monitor()->owner());
  } else if (_waiter.kind == WaitKind::ClassInit) {
    owner = reinterpret_cast<address>(thread->class_to_be_initialized()->init_thread());
  }
  oop lock = blocker();
  bool is_read_locked = _waiter.kind == WaitKind::Park && lock != NULL && Ownership::is_trusted_lock(lock) &&
                        Ownership::read_count(lock) > 0;
  for (uint i = 0; (owner != NULL || is_read_locked) && i < _threads->length(); i++) {
    JavaThread* other = _threads->thread_at(i);
    if (other->threadObj() != NULL && !other->is_exiting() &&
        (is_read_locked ? Ownership::read_holds(other->threadObj(), lock) > 0
                        : owner == reinterpret_cast<address>(other) || other->is_in_full_stack(owner))) {
      return other->threadObj();
    }
  }
  return NULL;
}

// The thread may run this itself.
void ThreadSample::do_thread(Thread* target) {
  JavaThread* thread = target->as_Java_thread();
  if (thread->is_exiting() || !thread->has_last_Java_frame()) {
    return;
  }
  ResourceMark rm;
  LocalLiveness liveness;
  _liveness = &liveness;
  read_wait(thread);
  read(thread);
  _liveness = NULL;
  if (_is_waiting) {
    _owner->obj_at_put(0, find_owner(thread));
  }
}

oop ThreadSample::take(JavaThread* thread, TRAPS) {
  Handle thread_obj(THREAD, thread->threadObj());
  _waiter.thread = thread;
  if (!capture(&_waiter, true)) {
    return NULL;
  }
  const StartSite* site = _roots.is_null() ? NULL : thread->wait_record()->start_site();
  JavaCallArguments arguments(20);
  auto push = [&](oop obj) { arguments.push_oop(Handle(THREAD, obj)); };
  push(thread_obj());
  push(_is_waiting ? blocker() : oop(NULL));
  push(_owner->obj_at(0));
  arguments.push_long(_waiter.epoch);
  arguments.push_int(_is_waiting ? static_cast<int>(_waiter.kind) : -1);
  arguments.push_int(_is_timed);
  arguments.push_int(_is_interruptible);
  arguments.push_int(_status);
  arguments.push_int(static_cast<int>(idiom()));
  oop part = stack_trace(CHECK_NULL);
  push(part);
  part = classes(CHECK_NULL);
  push(part);
  part = JavaObjects::array_of(_numbers, Columns * frame_count(), CHECK_NULL);
  push(part);
  part = _roots.is_null() ? objArrayOop(NULL) : JavaObjects::head_of(_roots, _root_count, CHECK_NULL);
  push(part);
  arguments.push_int(_root_count < MaxRoots);
  arguments.push_int(_fields_hash);
  part = monitors(CHECK_NULL);
  push(part);
  part = site == NULL ? oop(NULL) : site->to_java(CHECK_NULL);
  push(part);
  return JavaObjects::construct("jdk/internal/deadlock/vm/RawSample",
                                "(Ljava/lang/Thread;Ljava/lang/Object;Ljava/lang/Thread;JIZZII"
                                "[Ljava/lang/StackTraceElement;[Ljava/lang/Class;[I[Ljava/lang/Object;ZI"
                                "[Ljava/lang/Object;Ljdk/internal/deadlock/vm/RawStart;)V", &arguments, THREAD);
}
