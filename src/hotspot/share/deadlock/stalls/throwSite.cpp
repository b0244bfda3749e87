/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "deadlock/base/javaObjects.hpp"
#include "deadlock/base/jdkClasses.hpp"
#include "deadlock/stalls/codeAhead.hpp"
#include "deadlock/stalls/throwSite.hpp"
#include "deadlock/waits/symbolicFrame.hpp"
#include "oops/objArrayOop.inline.hpp"
#include "oops/typeArrayOop.inline.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/javaCalls.hpp"

// The first chunk of a backtrace, as in java_lang_Throwable.
enum BacktracePart { BacktraceMethods, BacktraceBcis, BacktraceMirrors };
static const int BacktraceChunkSize = 32;

class SkippedStatics : public CodeAhead::StaticClosure {
public:
  GrowableArray<Handle> values;

  void do_static(oop mirror, int offset, BasicType type) override {
    if (is_reference_type(type)) {
      values.append(Handle(Thread::current(), mirror->obj_field(offset)));
    }
  }
};

oop ThrowSite::read(Handle throwable, TRAPS) {
  SymbolicFrame frames[BacktraceChunkSize];
  SkippedStatics statics;
  int count = 0;
  objArrayOop chunk = objArrayOop(java_lang_Throwable::backtrace(throwable()));
  for (int i = 0; chunk != NULL && i < BacktraceChunkSize; i++) {
    oop mirror = objArrayOop(chunk->obj_at(BacktraceMirrors))->obj_at(i);
    if (mirror == NULL) {
      break;
    }
    InstanceKlass* holder = InstanceKlass::cast(java_lang_Class::as_Klass(mirror));
    int position = typeArrayOop(chunk->obj_at(BacktraceBcis))->int_at(i);
    int bci = Backtrace::bci_at(position);
    Method* method = holder->method_with_orig_idnum(typeArrayOop(chunk->obj_at(BacktraceMethods))->ushort_at(i),
                                                    Backtrace::version_at(position));
    // A method that has been redefined since may have other bytecodes.
    if (method != NULL && method->constants()->version() == Backtrace::version_at(position)) {
      frames[count++].initialize(method, bci);
      if (!is_jdk_class(holder) && bci < method->code_size()) {
        CodeAhead(method, bci).statics_do(&statics);
      }
    }
  }
  oop part = SymbolicFrame::to_stack_trace(frames, count, THREAD);
  while (count > 0) {
    frames[--count].release();
  }
  if (HAS_PENDING_EXCEPTION) {
    return NULL;
  }
  JavaCallArguments arguments;
  arguments.push_oop(Handle(THREAD, part));
  part = JavaObjects::array_of(statics.values, CHECK_NULL);
  arguments.push_oop(Handle(THREAD, part));
  return JavaObjects::construct("jdk/internal/deadlock/vm/RawThrow",
                                "([Ljava/lang/StackTraceElement;[Ljava/lang/Object;)V", &arguments, THREAD);
}
