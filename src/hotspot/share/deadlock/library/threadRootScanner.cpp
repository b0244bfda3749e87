/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.hpp"
#include "classfile/vmClasses.hpp"
#include "code/compiledMethod.inline.hpp"
#include "code/debugInfo.hpp"
#include "code/debugInfoRec.hpp"
#include "code/pcDesc.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/library/jdkMethods.hpp"
#include "deadlock/library/siteReader.hpp"
#include "deadlock/library/threadRootScanner.hpp"
#include "deadlock/snapshot/waitSnapshot.hpp"
#include "oops/access.inline.hpp"
#include "oops/oop.inline.hpp"
#include "runtime/frame.inline.hpp"
#include "runtime/prefetch.inline.hpp"
#include "runtime/stackFrameStream.inline.hpp"
#include "runtime/thread.inline.hpp"

ThreadRootScanner::ThreadRootScanner(WaitSnapshot* snapshot, OopClosure* copied, OopClosure* live,
                                     CodeBlobClosure* code) :
  _snapshot(snapshot), _copied(copied), _live(live), _code(code), _liveness(), _dead_locals(RootTable::Empty),
  _entry(NULL), _frame(NULL) {}

// A waiter's stack has long left the cache, and a walk learns of each frame only from the one before.
static void prefetch_stack(JavaThread* thread) {
  const intx MaxBytes = 4 * K;
  const intx LineBytes = 64;
  if (thread->has_last_Java_frame()) {
    address top = reinterpret_cast<address>(thread->last_Java_sp());
    for (intx offset = 0; offset < MIN2(MaxBytes, thread->stack_base() - top); offset += LineBytes) {
      Prefetch::read(top, offset);
    }
  }
}

void ThreadRootScanner::scan(Thread* thread) {
  _entry = thread->is_Java_thread() ? _snapshot->entry_of(thread->as_Java_thread()) : NULL;
  if (_entry == NULL) {
    thread->oops_do(_live, _code);
    return;
  }
  prefetch_stack(_entry->thread);
  _entry->thread->oops_do_no_frames(this, _code);
  if (_entry->thread->has_last_Java_frame()) {
    for (StackFrameStream frames(_entry->thread, true, false); !frames.is_done(); frames.next()) {
      _frame = frames.current();
      _frame->oops_do(this, _code, frames.register_map());
    }
    _frame = NULL;
  }
  // Here the stack is in the cache, and the workers share the job.
  if (!_entry->awake) {
    _entry->site = SiteReader::read_once(_entry->thread);
  }
}

// Statics count as running, so a class is no thread's own.
bool ThreadRootScanner::is_class_of_frame(const void* slot) const {
  return slot == _frame->interpreter_frame_mirror_addr();
}

bool ThreadRootScanner::is_dead_local(const void* slot) {
  Method* method = _frame->interpreter_frame_method();
  intptr_t index = _frame->interpreter_frame_local_at(0) - static_cast<const intptr_t*>(slot);
  return 0 <= index && index < method->max_locals() &&
         !_liveness.is_live(method, _frame->interpreter_frame_bci(), static_cast<int>(index));
}

static bool may_unpark(const Method* method) {
  return JdkLayout::is_concurrent(method->method_holder()) ||
         JdkMethods::is_holder_of(method->method_holder(), JdkMethod::UnsafePark);
}

// Looks at the inlined methods too.
static bool may_unpark(const frame* fr) {
  if (fr->is_interpreted_frame()) {
    return may_unpark(fr->interpreter_frame_method());
  }
  CompiledMethod* code = fr->cb() == NULL ? NULL : fr->cb()->as_compiled_method_or_null();
  if (code == NULL) {
    return false;
  }
  PcDesc* pc = code->is_native_method() ? NULL : code->pc_desc_at(fr->pc());
  int scope = pc == NULL ? int(DebugInformationRecorder::serialized_null) : pc->scope_decode_offset();
  while (scope != DebugInformationRecorder::serialized_null) {
    DebugInfoReadStream stream(code, scope);
    scope = stream.read_int();
    if (may_unpark(stream.read_method())) {
      return true;
    }
  }
  return may_unpark(code->method());
}

// The last step of a wake-up in java.util.concurrent needs only the Thread: the
// waker may have let go of the blocker and the node, and not yet have called unpark.
void ThreadRootScanner::note_wake_up(oop obj) const {
  if (obj->is_a(vmClasses::Thread_klass())) {
    JavaThread* target = java_lang_Thread::thread(obj);
    ThreadEntry* entry = target == NULL ? NULL : _snapshot->entry_of(target);
    if (entry != NULL && entry != _entry && !entry->awake && target->wait_record()->kind() == WaitRecord::Kind::Park &&
        may_unpark(_frame)) {
      entry->awake = true;
    }
  }
}

template <typename T>
void ThreadRootScanner::do_root(T* slot) {
  oop obj = RawAccess<>::oop_load(slot);
  if (obj == NULL) {
    return;
  }
  bool interpreted = _frame != NULL && _frame->is_interpreted_frame();
  if (interpreted && is_class_of_frame(slot)) {
    _live->do_oop(slot);
    return;
  }
  bool dead = interpreted && is_dead_local(slot);
  if (!dead && _frame != NULL && !_entry->has(ThreadEntry::Resting)) {
    note_wake_up(obj);  // Before the object moves: another worker may not have finished the copy.
  }

  RootTable* table = _snapshot->roots();
  RootTable::List* list = dead ? &_dead_locals : &_entry->roots;
  if (table->make_room(list, dead)) {
    _copied->do_oop(slot);
    table->add(*list, RawAccess<>::oop_load(slot));
  } else {
    _live->do_oop(slot);
    _entry->awake = true;
  }
}

void ThreadRootScanner::do_oop(oop* slot)       { do_root(slot); }
void ThreadRootScanner::do_oop(narrowOop* slot) { do_root(slot); }
