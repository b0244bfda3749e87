/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/symbolTable.hpp"
#include "classfile/systemDictionary.hpp"
#include "classfile/vmSymbols.hpp"
#include "deadlock/base/jdkClasses.hpp"
#include "deadlock/library/jdkMethods.hpp"
#include "oops/instanceKlass.hpp"
#include "oops/method.hpp"
#include "runtime/handles.inline.hpp"

struct MethodName {
  const char* holder;
  const char* name;
};

#define DEFINE_METHOD(name, holder, java_name) {holder, java_name},
static const MethodName names[] = {
  JDK_METHODS_DO(DEFINE_METHOD, "java/util/concurrent/", "java/util/concurrent/locks/")
};
#undef DEFINE_METHOD

bool JdkMethods::has_name_of(const Method* method, JdkMethod known) {
  return method->name()->equals(names[static_cast<int>(known)].name);
}

bool JdkMethods::is_holder_of(const Klass* klass, JdkMethod known) {
  return is_jdk_class_named(klass, names[static_cast<int>(known)].holder);
}

bool JdkMethods::is(const Method* method, JdkMethod known) {
  return has_name_of(method, known) && is_holder_of(method->method_holder(), known);
}

bool JdkMethods::is_any(const Method* method, std::initializer_list<JdkMethod> known) {
  for (JdkMethod one : known) {
    if (is(method, one)) {
      return true;
    }
  }
  return false;
}

void JdkMethods::verify(TRAPS) {
  for (const MethodName& method : names) {
    TempNewSymbol holder = SymbolTable::new_symbol(method.holder);
    TempNewSymbol name = SymbolTable::new_symbol(method.name);
    Klass* klass = SystemDictionary::resolve_or_fail(holder, true, CHECK);
    int end;
    if (InstanceKlass::cast(klass)->find_method_by_name(name, &end) < 0) {
      Exceptions::fthrow(THREAD_AND_LOCATION, vmSymbols::java_lang_UnsupportedOperationException(),
                         "The deadlock detector needs the method %s.%s, which this class library lacks",
                         method.holder, method.name);
      return;
    }
  }
}
