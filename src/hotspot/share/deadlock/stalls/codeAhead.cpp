/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/stalls/codeAhead.hpp"
#include "interpreter/bytecodeStream.hpp"
#include "oops/constantPool.inline.hpp"
#include "oops/instanceKlass.inline.hpp"
#include "oops/klass.inline.hpp"
#include "runtime/fieldDescriptor.inline.hpp"
#include "runtime/handles.inline.hpp"

static bool is_conditional(Bytecodes::Code code) {
  return (Bytecodes::_ifeq <= code && code <= Bytecodes::_if_acmpne) ||
         code == Bytecodes::_ifnull || code == Bytecodes::_ifnonnull;
}

// -1 if this is no branch.
static int target_of(const BytecodeStream& stream) {
  return stream.code() == Bytecodes::_goto_w ? stream.dest_w() :
         stream.code() == Bytecodes::_goto || is_conditional(stream.code()) ? stream.dest() : -1;
}

// The branches back to one place make one loop, and come before those of the loops around it.
CodeAhead::CodeAhead(Method* method, int bci) :
    _method(Thread::current(), method), _loops(0), _first_bci(MAX2(bci, 0)), _loop_start(-1), _loop_end(-1) {
  if (method->is_native()) {
    return;
  }
  for (BytecodeStream stream(_method, _first_bci); stream.next() != Bytecodes::_illegal; ) {
    int target = target_of(stream);
    if (target >= 0 && target <= _first_bci && (_loops == 0 || target < _first_bci)) {
      _first_bci = target;
      _loop_start = _loops++ == 0 ? target : _loop_start;
    }
    if (target >= 0 && target == _loop_start) {
      _loop_end = stream.bci();
    }
  }
}

CodeAhead::LoopKind CodeAhead::loop_kind() const {
  if (_loops == 0) {
    return LoopKind::Other;
  }
  LoopKind kind = LoopKind::Other;  // if the next bytecode is the loop's test
  bool is_first_test = true;
  for (BytecodeStream stream(_method, _loop_start); stream.next() != Bytecodes::_illegal; ) {
    Bytecodes::Code code = stream.code();
    int target = target_of(stream);
    bool is_last = stream.bci() == _loop_end;
    if (Bytecodes::is_return(code) || (target >= 0 && (target < _loop_start || target > _loop_end)) ||
        (is_last && is_conditional(code))) {
      return !is_first_test ? LoopKind::Other :
             Bytecodes::_if_icmplt <= code && code <= Bytecodes::_if_icmple ? LoopKind::Counting : kind;
    }
    if (is_last) {
      break;
    }
    is_first_test &= target < 0;
    bool has_next = code == Bytecodes::_invokeinterface &&
                    _method->constants()->name_ref_at(stream.get_index_u2_cpcache())->equals("hasNext");
    kind = has_next ? LoopKind::Iterating : code == Bytecodes::_lcmp ? LoopKind::Counting : LoopKind::Other;
  }
  return LoopKind::Endless;
}

oop CodeAhead::holder_of_static(const BytecodeStream& stream, int* offset, BasicType* type) const {
  ConstantPool* pool = _method->constants();
  int index = stream.get_index_u2_cpcache();
  int class_index = pool->klass_ref_index_at(index);
  Klass* klass = pool->tag_at(class_index).is_klass() ? pool->resolved_klass_at(class_index) :
                 pool->klass_name_at(class_index) == _method->klass_name() ? _method->method_holder() : NULL;
  fieldDescriptor field;
  if (klass == NULL || !klass->is_instance_klass() ||
      InstanceKlass::cast(klass)->find_field(pool->name_ref_at(index), pool->signature_ref_at(index), true,
                                             &field) == NULL) {
    return NULL;
  }
  *offset = field.offset();
  *type = field.field_type();
  return field.field_holder()->java_mirror();
}

void CodeAhead::statics_do(StaticClosure* closure) const {
  if (_method->is_native()) {
    return;
  }
  for (BytecodeStream stream(_method, _first_bci); stream.next() != Bytecodes::_illegal; ) {
    int offset = 0;
    BasicType type = T_ILLEGAL;
    oop mirror = stream.code() == Bytecodes::_getstatic ? holder_of_static(stream, &offset, &type) : oop(NULL);
    if (mirror != NULL) {
      closure->do_static(mirror, offset, type);
    }
  }
}
