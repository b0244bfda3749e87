/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/symbolTable.hpp"
#include "classfile/systemDictionary.hpp"
#include "classfile/vmClasses.hpp"
#include "deadlock/base/javaObjects.hpp"
#include "memory/oopFactory.hpp"
#include "oops/objArrayOop.inline.hpp"
#include "oops/typeArrayOop.inline.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/javaCalls.hpp"

objArrayOop JavaObjects::head_of(objArrayHandle array, int length, TRAPS) {
  objArrayOop result = oopFactory::new_objArray(array->element_klass(), length, CHECK_NULL);
  for (int i = 0; i < length; i++) {
    result->obj_at_put(i, array->obj_at(i));
  }
  return result;
}

objArrayOop JavaObjects::array_of(const GrowableArray<Handle>& objects, TRAPS) {
  objArrayOop result = oopFactory::new_objArray(vmClasses::Object_klass(), objects.length(), CHECK_NULL);
  for (int i = 0; i < objects.length(); i++) {
    result->obj_at_put(i, objects.at(i)());
  }
  return result;
}

typeArrayOop JavaObjects::array_of(const int* values, int length, TRAPS) {
  typeArrayOop result = oopFactory::new_intArray(length, CHECK_NULL);
  for (int i = 0; i < length; i++) {
    result->int_at_put(i, values[i]);
  }
  return result;
}

oop JavaObjects::construct(const char* class_name, const char* signature, JavaCallArguments* arguments, TRAPS) {
  TempNewSymbol name = SymbolTable::new_symbol(class_name);
  TempNewSymbol constructor = SymbolTable::new_symbol(signature);
  Klass* klass = SystemDictionary::resolve_or_fail(name, true, CHECK_NULL);
  Handle result = JavaCalls::construct_new_instance(InstanceKlass::cast(klass), constructor, arguments, CHECK_NULL);
  return result();
}
