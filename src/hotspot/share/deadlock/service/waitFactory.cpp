/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.hpp"
#include "classfile/symbolTable.hpp"
#include "classfile/systemDictionary.hpp"
#include "classfile/vmClasses.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/base/javaObjects.hpp"
#include "deadlock/library/threadCapture.hpp"
#include "deadlock/service/waitFactory.hpp"
#include "deadlock/snapshot/waitSnapshot.hpp"
#include "deadlock/trace/pathFinder.hpp"
#include "deadlock/waits/startSite.hpp"
#include "memory/oopFactory.hpp"
#include "memory/resourceArea.hpp"
#include "oops/objArrayOop.inline.hpp"
#include "oops/typeArrayOop.inline.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/javaCalls.hpp"
#include "runtime/thread.inline.hpp"
#include "runtime/threadSMR.hpp"

static const char* const WaitClass = "jdk/internal/deadlock/vm/RawWait";
static const char* const WaitConstructor =
  "(Ljava/lang/Thread;Ljava/lang/Object;Ljava/lang/Thread;JIIIIJJI[I[Ljava/lang/StackTraceElement;[Ljava/lang/Class;"
  "[Ljava/lang/Object;Ljdk/internal/deadlock/vm/RawStart;[Ljava/lang/String;)V";

// Recovery may come to a wait many checks after its report.
WaitFactory::WaitFactory(WaitSnapshot* snapshot, const WaitPaths* paths, bool describe_known) :
  _snapshot(snapshot), _paths(paths), _describe_known(describe_known || RecoverPartialDeadlocks), _wait_klass(NULL),
  _positions(NULL), _has_news(_describe_known) {}

int WaitFactory::assign_positions() {
  int count = 0;
  _positions = NEW_RESOURCE_ARRAY(int, _snapshot->length());
  _snapshot->entries_do([&](ThreadEntry* entry) {
    bool is_listed = entry->is_stuck() || entry->has(ThreadEntry::Wanted);
    _positions[_snapshot->index_of(entry)] = is_listed ? count++ : ThreadEntry::None;
    if (entry->is_stuck() && entry->has(ThreadEntry::Unmoved) &&
        entry->thread->wait_record()->reported() >= entry->verdict) {
      entry->set(ThreadEntry::Known);
    } else {
      _has_news |= is_listed;
    }
    if (_snapshot->is_total()) {
      entry->set(ThreadEntry::Total);
    }
  });
  return count;
}

Handle WaitFactory::owner(const ThreadEntry* entry, TRAPS) const {
  if (!entry->has(ThreadEntry::Owned) || entry->reference_count == 0) {
    return Handle();
  }
  const ThreadEntry* owner = _snapshot->at(entry->references[0]);
  return Handle(THREAD, owner->has(ThreadEntry::Present) ? owner->thread->threadObj() : oop(NULL));
}

Handle WaitFactory::references(const ThreadEntry* entry, TRAPS) const {
  int listed[ThreadEntry::MaxReferences];
  int count = 0;
  for (int i = 0; i < entry->reference_count; i++) {
    if (_positions[entry->references[i]] != ThreadEntry::None) {
      listed[count++] = _positions[entry->references[i]];
    }
  }
  oop result = JavaObjects::array_of(listed, count, CHECK_NH);
  return Handle(THREAD, result);
}

Handle WaitFactory::path(const ThreadEntry* entry, TRAPS) const {
  const char* steps = _paths == NULL ? NULL : _paths->at(_snapshot->index_of(entry));
  if (steps == NULL) {
    return Handle();
  }
  int count = 0;
  for (const char* step = steps; *step != '\0'; step += strlen(step) + 1) {
    count++;
  }
  objArrayHandle result = oopFactory::new_objArray_handle(vmClasses::String_klass(), count, CHECK_NH);
  for (int i = 0; i < count; i++, steps += strlen(steps) + 1) {
    oop step = java_lang_String::create_oop_from_str(steps, CHECK_NH);
    result->obj_at_put(i, step);
  }
  return result;
}

oop WaitFactory::create(ThreadEntry* entry, ThreadCapture* capture, TRAPS) {
  HandleMark hm(THREAD);
  bool with_stack = _describe_known || !entry->has(ThreadEntry::Known);
  bool is_waiting = entry->has(ThreadEntry::Unmoved) && (!_has_news || capture->capture(entry, with_stack));
  bool is_captured = is_waiting && _has_news;

  Handle thread(THREAD, is_waiting ? entry->thread->threadObj() : oop(NULL));
  Handle blocker(THREAD, is_captured ? capture->blocker() : oop(NULL));
  Handle stack, classes, monitors, start;
  if (is_captured && with_stack) {
    oop result = capture->stack_trace(CHECK_NULL);
    stack = Handle(THREAD, result);
    result = capture->classes(CHECK_NULL);
    classes = Handle(THREAD, result);
    result = capture->monitors(CHECK_NULL);
    monitors = Handle(THREAD, result);
    const StartSite* site = entry->thread->wait_record()->start_site();
    result = site == NULL ? oop(NULL) : site->to_java(CHECK_NULL);
    start = Handle(THREAD, result);
  }
  Handle referrers = references(entry, CHECK_NULL);
  Handle steps = path(entry, CHECK_NULL);

  JavaCallArguments arguments(24);
  arguments.push_oop(thread);
  arguments.push_oop(blocker);
  arguments.push_oop(owner(entry, THREAD));
  arguments.push_long(entry->epoch);
  arguments.push_int(static_cast<int>(is_waiting ? entry->verdict : WaitVerdict::Running));
  arguments.push_int(static_cast<int>(entry->kind));
  arguments.push_int(entry->flags & ThreadEntry::SharedFlags);
  arguments.push_int(static_cast<int>(is_captured ? capture->idiom() : Idiom::None));
  arguments.push_long(is_captured ? capture->millis() : 0);
  arguments.push_long(entry->retained_bytes);
  arguments.push_int(entry->pool_size);
  arguments.push_oop(referrers);
  arguments.push_oop(stack);
  arguments.push_oop(classes);
  arguments.push_oop(monitors);
  arguments.push_oop(start);
  arguments.push_oop(steps);
  TempNewSymbol signature = SymbolTable::new_symbol(WaitConstructor);
  Handle wait = JavaCalls::construct_new_instance(_wait_klass, signature, &arguments, CHECK_NULL);
  return wait();
}

objArrayOop WaitFactory::create_all(TRAPS) {
  ResourceMark rm(THREAD);
  TempNewSymbol name = SymbolTable::new_symbol(WaitClass);
  Klass* klass = SystemDictionary::resolve_or_fail(name, true, CHECK_NULL);
  _wait_klass = InstanceKlass::cast(klass);
  ThreadCapture capture(CHECK_NULL);

  // It keeps the threads that are found Present from being deleted.
  ThreadsListHandle threads(THREAD);
  _snapshot->find_unmoved(threads.list());
  _snapshot->answer_inquiries();

  objArrayHandle waits = oopFactory::new_objArray_handle(_wait_klass, assign_positions(), CHECK_NULL);
  for (int i = 0; i < _snapshot->length(); i++) {
    if (_positions[i] != ThreadEntry::None) {
      oop wait = create(_snapshot->at(i), &capture, CHECK_NULL);
      waits->obj_at_put(_positions[i], wait);
    }
  }
  return waits();
}

oop WaitFactory::check(SafepointTracer::Scope scope, bool is_request, Tickspan* paused, TRAPS) {
  SafepointCheck check(scope);
  if (!check.succeeded()) {
    return NULL;
  }
  if (paused != NULL) {
    *paused = check.paused();
  }
  return WaitFactory(check.snapshot(), check.paths(), is_request).create_all(THREAD);
}
