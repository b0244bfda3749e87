/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.hpp"
#include "classfile/symbolTable.hpp"
#include "classfile/systemDictionary.hpp"
#include "deadlock/service/javaReporter.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/javaCalls.hpp"

static void call(JavaValue* result, const char* method, const char* signature, JavaCallArguments* arguments, TRAPS) {
  TempNewSymbol class_name = SymbolTable::new_symbol("jdk/internal/deadlock/Detector");
  TempNewSymbol method_name = SymbolTable::new_symbol(method);
  TempNewSymbol method_signature = SymbolTable::new_symbol(signature);
  Klass* detector = SystemDictionary::resolve_or_fail(class_name, true, CHECK);
  JavaCalls::call_static(result, detector, method_name, method_signature, arguments, CHECK);
}

const char* JavaReporter::initialize(TRAPS) {
  JavaValue result(T_OBJECT);
  JavaCallArguments arguments;
  call(&result, "initialize", "()Ljava/lang/String;", &arguments, CHECK_NULL);
  return result.get_oop() == NULL ? NULL : java_lang_String::as_utf8_string(result.get_oop());
}

void JavaReporter::prepare_hooks(TRAPS) {
  TempNewSymbol name = SymbolTable::new_symbol("jdk/internal/deadlock/failures/Failures");
  Klass* failures = SystemDictionary::resolve_or_fail(name, true, CHECK);
  failures->initialize(CHECK);
}

void JavaReporter::look(TRAPS) {
  JavaValue result(T_VOID);
  JavaCallArguments arguments;
  call(&result, "look", "()V", &arguments, CHECK);
}

void JavaReporter::report(Handle waits, TracerKind tracer, CheckTrigger trigger, TRAPS) {
  JavaValue result(T_VOID);
  JavaCallArguments arguments;
  arguments.push_oop(waits);
  arguments.push_int(static_cast<int>(tracer));
  arguments.push_int(static_cast<int>(trigger));
  call(&result, "report", "([Ljdk/internal/deadlock/vm/RawWait;II)V", &arguments, CHECK);
}

void JavaReporter::flush(TRAPS) {
  JavaValue result(T_VOID);
  JavaCallArguments arguments;
  call(&result, "flush", "()V", &arguments, CHECK);
}

typeArrayOop JavaReporter::command(const char* format, bool explain, bool recover, bool modified_utf8, TRAPS) {
  Handle format_string = java_lang_String::create_from_str(format, CHECK_NULL);
  JavaValue result(T_OBJECT);
  JavaCallArguments arguments;
  arguments.push_oop(format_string);
  arguments.push_int(explain);
  arguments.push_int(recover);
  arguments.push_int(modified_utf8);
  call(&result, "command", "(Ljava/lang/String;ZZZ)[B", &arguments, CHECK_NULL);
  return typeArrayOop(result.get_oop());
}
