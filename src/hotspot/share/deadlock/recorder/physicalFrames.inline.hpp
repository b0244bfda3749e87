/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_RECORDER_PHYSICALFRAMES_INLINE_HPP
#define SHARE_DEADLOCK_RECORDER_PHYSICALFRAMES_INLINE_HPP

#include "code/compiledMethod.inline.hpp"
#include "code/scopeDesc.hpp"
#include "deadlock/base/jdkClasses.hpp"
#include "memory/resourceArea.hpp"
#include "oops/method.inline.hpp"
#include "runtime/frame.inline.hpp"
#include "runtime/registerMap.hpp"
#include "runtime/thread.inline.hpp"

// The frames of a thread that run Java methods, innermost first. Unlike a vframeStream, it decodes nothing.
class PhysicalFrames : public StackObj {
  RegisterMap _map;
  frame       _frame;
  bool        _at_monitor_entry;

  void skip_stubs() {
    while (!at_end() && !_frame.is_interpreted_frame() && (_frame.cb() == NULL || !_frame.cb()->is_compiled())) {
      _frame = _frame.sender(&_map);
    }
  }

public:
  PhysicalFrames(JavaThread* current, bool at_monitor_entry) :
      _map(current, false), _frame(current->last_frame()), _at_monitor_entry(at_monitor_entry) {
    skip_stubs();
  }

  bool at_end() const          { return _frame.is_first_frame(); }
  const frame* current() const { return &_frame; }

  void next() {
    _frame = _frame.sender(&_map);
    _at_monitor_entry = false;
    skip_stubs();
  }

  // The interpreter steps past monitorenter before it locks.
  int bci() const {
    return !_frame.is_interpreted_frame() || _frame.interpreter_frame_method()->is_native() ? 0 :
           MAX2(_frame.interpreter_frame_bci() - (_at_monitor_entry ? 1 : 0), 0);
  }
};

// Calls the function for the methods of a frame that a stack trace should show, innermost first.
template <typename Function>
inline void methods_do(const frame* fr, int bci, Function function) {
  auto visit = [&](Method* method, int at) {
    if (!method->is_hidden() &&
        !is_jdk_class_named(method->method_holder(), "jdk/internal/deadlock/recorder/Recorder")) {
      function(method, at);
    }
  };
  if (fr == NULL) {
    return;
  }
  if (fr->is_interpreted_frame()) {
    visit(fr->interpreter_frame_method(), bci);
    return;
  }
  CompiledMethod* code = fr->cb()->as_compiled_method();
  if (code->is_native_method() || code->pc_desc_at(fr->pc()) == NULL) {
    visit(code->method(), 0);
    return;
  }
  ResourceMark rm;
  for (ScopeDesc* scope = code->scope_desc_at(fr->pc()); scope != NULL; scope = scope->sender()) {
    visit(scope->method(), scope->bci());
  }
}

#endif // SHARE_DEADLOCK_RECORDER_PHYSICALFRAMES_INLINE_HPP
