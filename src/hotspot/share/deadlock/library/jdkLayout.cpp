/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/classLoaderData.inline.hpp"
#include "classfile/symbolTable.hpp"
#include "classfile/systemDictionary.hpp"
#include "classfile/vmSymbols.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "memory/resourceArea.hpp"
#include "oops/fieldStreams.inline.hpp"
#include "oops/instanceKlass.hpp"
#include "oops/klass.inline.hpp"
#include "oops/oop.inline.hpp"
#include "runtime/atomic.hpp"
#include "runtime/handles.inline.hpp"

volatile bool JdkLayout::_initialized = false;

#define DEFINE_CLASS(name, path) InstanceKlass* JdkLayout::name##_klass = NULL;
JDK_CLASSES_DO(DEFINE_CLASS)
#undef DEFINE_CLASS

#define DEFINE_FIELD(name, holder, java_name) int JdkLayout::name##_offset = 0;
JDK_FIELDS_DO(DEFINE_FIELD)
#undef DEFINE_FIELD

static void load(InstanceKlass** result, const char* path, TRAPS) {
  TempNewSymbol name = SymbolTable::new_symbol(path);
  Klass* klass = SystemDictionary::resolve_or_fail(name, true, CHECK);
  *result = InstanceKlass::cast(klass);
}

static void find_field(int* result, InstanceKlass* holder, const char* name, TRAPS) {
  for (JavaFieldStream field(holder); !field.done(); field.next()) {
    if (field.name()->equals(name)) {
      *result = field.offset();
      return;
    }
  }
  ResourceMark rm(THREAD);
  Exceptions::fthrow(THREAD_AND_LOCATION, vmSymbols::java_lang_UnsupportedOperationException(),
                     "The deadlock detector needs the field %s.%s, which this class library lacks",
                     holder->external_name(), name);
}

// Threads that race here store the same values.
void JdkLayout::initialize(TRAPS) {
  if (Atomic::load_acquire(&_initialized)) {
    return;
  }
#define LOAD_CLASS(name, path) load(&name##_klass, path, CHECK);
  JDK_CLASSES_DO(LOAD_CLASS)
#undef LOAD_CLASS
#define FIND_FIELD(name, holder, java_name) find_field(&name##_offset, holder##_klass, java_name, CHECK);
  JDK_FIELDS_DO(FIND_FIELD)
#undef FIND_FIELD
  Atomic::release_store(&_initialized, true);
}

oop JdkLayout::static_value(const InstanceKlass* klass, int offset) {
  return klass->java_mirror()->obj_field(offset);
}

bool JdkLayout::is_wait_node(oop obj) {
  const Klass* base = obj->klass()->primary_super_of_depth(1);
#define IS_NODE(name, path) base == name##_klass ||
  return JDK_NODE_CLASSES_DO(IS_NODE) false;
#undef IS_NODE
}

bool JdkLayout::is_concurrent(const Klass* klass) {
  return klass->class_loader_data()->is_the_null_class_loader_data() &&
         klass->name()->starts_with("java/util/concurrent/");
}
