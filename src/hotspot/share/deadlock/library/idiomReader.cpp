/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "deadlock/base/jdkClasses.hpp"
#include "deadlock/base/oopFunction.inline.hpp"
#include "deadlock/library/idiomReader.hpp"
#include "interpreter/bytecode.inline.hpp"
#include "interpreter/bytecodeStream.hpp"
#include "oops/method.inline.hpp"
#include "oops/oop.inline.hpp"
#include "runtime/handles.inline.hpp"
#include "utilities/growableArray.hpp"

// The instructions of a method, seen from one call in it. Position 0 is the call, and -1 the instruction before.
class CallSite : public StackObj {
  struct Instruction {
    Bytecodes::Code code;
    int             bci;
    int             operand;  // a branch's target, or a local's slot
  };

  const methodHandle         _method;
  GrowableArray<Instruction> _instructions;
  int                        _call;

  static bool is_conditional(Bytecodes::Code code) {
    return (Bytecodes::_ifeq <= code && code <= Bytecodes::_if_acmpne) ||
           code == Bytecodes::_ifnull || code == Bytecodes::_ifnonnull;
  }

  static Instruction decode(const BytecodeStream& stream, Bytecodes::Code code) {
    if (Bytecodes::_aload_0 <= code && code <= Bytecodes::_aload_3) {
      return {Bytecodes::_aload, stream.bci(), code - Bytecodes::_aload_0};
    } else if (Bytecodes::_astore_0 <= code && code <= Bytecodes::_astore_3) {
      return {Bytecodes::_astore, stream.bci(), code - Bytecodes::_astore_0};
    } else if (code == Bytecodes::_aload || code == Bytecodes::_astore) {
      return {code, stream.bci(), stream.get_index()};
    }
    return {code, stream.bci(), code == Bytecodes::_goto || is_conditional(code) ? stream.dest() : -1};
  }

  Instruction at(int position) const {
    int index = _call + position;
    return 0 <= index && index < _instructions.length() ? _instructions.at(index)
                                                        : Instruction{Bytecodes::_illegal, -1, -1};
  }

  // A conditional expression may bring another value to this instruction.
  bool is_joined(int position) const {
    for (const Instruction& other : _instructions) {
      if (other.code == Bytecodes::_goto && other.operand == at(position).bci) {
        return true;
      }
    }
    return false;
  }

  bool calls(int position, const char* name, const char* signature = NULL, const char* holder = NULL) const {
    if (!Bytecodes::is_invoke(at(position).code) || at(position).code == Bytecodes::_invokedynamic) {
      return false;
    }
    Bytecode_invoke call(_method, at(position).bci);
    return call.name()->equals(name) && (signature == NULL || call.signature()->equals(signature)) &&
           (holder == NULL || call.klass()->equals(holder));
  }

  bool gets_current_thread(int position) const {
    return at(position).code == Bytecodes::_invokestatic && calls(position, "currentThread", "()Ljava/lang/Thread;");
  }

  // Goes by the last store before the load. ServeForever sees to it that the thread really joins itself.
  bool loads_current_thread(int position) const {
    int store = position - 1;
    while (at(store).code != Bytecodes::_illegal &&
           (at(store).code != Bytecodes::_astore || at(store).operand != at(position).operand)) {
      store--;
    }
    return at(position).code == Bytecodes::_aload && gets_current_thread(store - 1) && !is_joined(store);
  }

  bool asks_for_interrupt(int position) const {
    return calls(position, "interrupted", "()Z") || calls(position, "isInterrupted", "()Z");
  }

  bool is_park_loop() const {
    if (!calls(0, "park", NULL, "java/util/concurrent/locks/LockSupport") || at(1).code != Bytecodes::_goto ||
        at(1).operand > at(0).bci) {
      return false;
    }
    for (int position = -1; at(position).bci >= at(1).operand; position--) {
      Bytecodes::Code code = at(position).code;
      if (code != Bytecodes::_aload && code != Bytecodes::_ldc && code != Bytecodes::_getstatic &&
          !gets_current_thread(position) && !asks_for_interrupt(position) &&
          !(is_conditional(code) && asks_for_interrupt(position - 1))) {
        return false;
      }
    }
    return true;
  }

public:
  CallSite(Method* method, int bci) : _method(Thread::current(), method), _call(0) {
    BytecodeStream stream(_method);
    for (Bytecodes::Code code = stream.next(); code != Bytecodes::_illegal; code = stream.next()) {
      if (stream.bci() == bci) {
        _call = _instructions.length();
      }
      _instructions.append(decode(stream, code));
    }
  }

  Idiom idiom() const {
    if (is_park_loop()) {
      return Idiom::ParkLoop;
    } else if (is_joined(0)) {
      return Idiom::None;
    } else if (calls(0, "join", "()V")) {
      return gets_current_thread(-1) ? Idiom::SelfJoin :
             loads_current_thread(-1) ? Idiom::SelfJoinByLocal : Idiom::None;
    } else if (calls(0, "join", "(J)V") && (at(-1).code == Bytecodes::_lconst_0 || at(-1).code == Bytecodes::_ldc2_w)) {
      return gets_current_thread(-2) && !is_joined(-1) ? Idiom::SelfJoin : Idiom::None;
    } else if (calls(-1, "<init>", "(I)V", "java/util/concurrent/CountDownLatch")) {
      bool is_fresh = calls(0, "await", "()V") && at(-2).code == Bytecodes::_iconst_1 && !is_joined(-1);
      return is_fresh && _method->name()->equals("main") ? Idiom::FreshLatch : Idiom::None;
    } else if (calls(-1, "<init>", "()V", "java/util/concurrent/CompletableFuture")) {
      bool waits = calls(0, "join", "()Ljava/lang/Object;") || calls(0, "get", "()Ljava/lang/Object;");
      return waits ? Idiom::FreshFuture : Idiom::None;
    }
    bool is_receiver = at(0).code == Bytecodes::_invokevirtual && calls(-1, "never") &&
                       Bytecode_invoke(_method, at(0).bci).size_of_parameters() == 1;
    return is_receiver ? Idiom::Never : Idiom::None;
  }
};

// A suspended coroutine is on no stack. Under runBlocking it is a few references away from the blocker.
static bool leads_to_class(oop start, const char* name) {
  const int MaxObjects = 256;
  GrowableArray<oop> found;
  found.append(start);
  for (int i = 0; i < found.length() && i < MaxObjects; i++) {
    oop obj = found.at(i);
    if (obj->klass()->name()->equals(name)) {
      return true;
    }
    if (obj->is_instance() && !is_jdk_class(obj->klass())) {
      fields_do(obj, [&](oop value) { found.append_if_missing(value); });
    }
  }
  return false;
}

static bool mentions(const InstanceKlass* klass, const char* name) {
  const ConstantPool* constants = klass->constants();
  for (int i = 1; i < constants->length(); i++) {
    if (constants->tag_at(i).is_utf8() && constants->symbol_at(i)->equals(name)) {
      return true;
    }
  }
  return false;
}

// A suspending main keeps no reference to its coroutine, but has its body in the same class.
static bool awaits_cancellation(const Method* method, oop blocker) {
  const Symbol* blocker_class = blocker->klass()->name();
  if (blocker_class->equals("kotlinx/coroutines/BlockingCoroutine")) {
    return method->method_holder() == blocker->klass() &&
           leads_to_class(blocker, "kotlinx/coroutines/DelayKt$awaitCancellation$1");
  }
  return blocker_class->equals("kotlin/coroutines/jvm/internal/RunSuspend") && method->name()->equals("main") &&
         mentions(method->method_holder(), "awaitCancellation");
}

Idiom IdiomReader::read(Method* method, int bci, oop blocker) {
  if (method->is_native() || is_jdk_class(method->method_holder())) {
    return Idiom::None;
  }
  if (method->klass_name()->equals("scala/concurrent/Future$never$")) {
    return Idiom::Never;
  }
  if (blocker != NULL && awaits_cancellation(method, blocker)) {
    return Idiom::AwaitCancellation;
  }
  return CallSite(method, bci).idiom();
}
