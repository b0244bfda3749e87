/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "classfile/moduleEntry.hpp"
#include "classfile/stringTable.hpp"
#include "classfile/symbolTable.hpp"
#include "classfile/vmClasses.hpp"
#include "deadlock/waits/symbolicFrame.hpp"
#include "memory/oopFactory.hpp"
#include "memory/resourceArea.hpp"
#include "oops/method.hpp"
#include "oops/objArrayOop.inline.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/javaCalls.hpp"

static Symbol* retain(Symbol* symbol) {
  if (symbol != NULL) {
    symbol->increment_refcount();
  }
  return symbol;
}

void SymbolicFrame::initialize(Method* method, int bci) {
  const int NativeMethodLine = -2;
  InstanceKlass* holder = method->method_holder();
  _module = retain(holder->module()->name());
  _class = retain(holder->name());
  _method = retain(method->name());
  _file = retain(holder->source_file_name());
  _line = method->is_native() ? NativeMethodLine : method->line_number_from_bci(bci);
}

void SymbolicFrame::release() {
  Symbol* const symbols[] = {_module, _class, _method, _file};
  for (Symbol* symbol : symbols) {
    if (symbol != NULL) {
      symbol->decrement_refcount();
    }
  }
}

oop SymbolicFrame::to_element(TRAPS) const {
  ResourceMark rm(THREAD);
  HandleMark hm(THREAD);
  const char* const names[] = {
    NULL,  // the class loader
    _module == NULL ? NULL : _module->as_C_string(),
    NULL,  // the module's version
    _class->as_klass_external_name(),
    _method->as_C_string(),
    _file == NULL ? NULL : _file->as_C_string()
  };
  JavaCallArguments arguments;
  for (const char* name : names) {
    oop string = StringTable::intern(name, CHECK_NULL);
    arguments.push_oop(Handle(THREAD, string));
  }
  arguments.push_int(_line);

  TempNewSymbol signature = SymbolTable::new_symbol(
    "(Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;I)V");
  Handle element = JavaCalls::construct_new_instance(vmClasses::StackTraceElement_klass(), signature, &arguments,
                                                     CHECK_NULL);
  return element();
}

objArrayOop SymbolicFrame::to_stack_trace(const SymbolicFrame* frames, int count, TRAPS) {
  objArrayHandle trace = oopFactory::new_objArray_handle(vmClasses::StackTraceElement_klass(), count, CHECK_NULL);
  for (int i = 0; i < count; i++) {
    oop element = frames[i].to_element(CHECK_NULL);
    trace->obj_at_put(i, element);
  }
  return trace();
}
