/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "deadlock/base/javaObjects.hpp"
#include "deadlock/base/oopFunction.inline.hpp"
#include "deadlock/stalls/nearbySearch.hpp"
#include "memory/resourceArea.hpp"
#include "oops/objArrayOop.inline.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/javaCalls.hpp"
#include "runtime/safepointVerifiers.hpp"
#include "utilities/powerOfTwo.hpp"

#include <initializer_list>

NearbySearch::Table::Table(int capacity) :
    _mask(round_up_power_of_2(2 * capacity + 2) - 1), _keys(NEW_RESOURCE_ARRAY(oopDesc*, _mask + 1)),
    _values(NEW_RESOURCE_ARRAY(int, _mask + 1)) {
  memset(_keys, 0, (_mask + 1) * sizeof(oopDesc*));
}

int* NearbySearch::Table::at(oop key, bool may_add) {
  int slot = static_cast<int>((cast_from_oop<uint64_t>(key) * UCONST64(0x9e3779b97f4a7c15)) >> 40) & _mask;
  while (_keys[slot] != NULL && _keys[slot] != cast_from_oop<oopDesc*>(key)) {
    slot = (slot + 1) & _mask;
  }
  if (_keys[slot] == NULL) {
    _keys[slot] = may_add ? cast_from_oop<oopDesc*>(key) : NULL;
    _values[slot] = -1;
  }
  return &_values[slot];
}

NearbySearch::NearbySearch(JavaThread* current, int limit) :
  _current(current), _limit(limit), _seen(limit), _budget(8 * limit), _complete_depth(max_jint) {}

// These lead to everything, or to nothing.
static bool is_fence(oop obj) {
  const Klass* klass = obj->klass();
  return klass->is_typeArray_klass() || klass == vmClasses::String_klass() || klass == vmClasses::Class_klass() ||
         klass == vmClasses::Module_klass() || klass->is_subclass_of(vmClasses::Thread_klass()) ||
         klass->is_subclass_of(vmClasses::ThreadGroup_klass()) || java_lang_ClassLoader::is_instance(obj) ||
         klass->is_subclass_of(vmClasses::PhantomReference_klass());
}

// The links of a list count as one step.
void NearbySearch::add(oop obj, int parent, int depth) {
  if (obj == NULL || (parent >= 0 && (obj->is_typeArray() || obj->klass() == vmClasses::String_klass()))) {
    return;
  }
  if (parent >= 0 && obj->is_instance() && obj->klass() == _objects.at(parent)->klass()) {
    depth--;
  }
  if (_objects.length() == _limit) {
    _complete_depth = MIN2(_complete_depth, depth - 1);
    return;
  }
  int* index = _seen.at(obj, true);
  if (*index < 0) {
    *index = _objects.append(Handle(_current, obj));
    _parents.append(parent);
    _depths.append(depth);
  }
}

void NearbySearch::expand(int index) {
  oop obj = _objects.at(index)();
  int depth = _depths.at(index) + 1;
  if (obj->is_objArray()) {
    int length = objArrayOop(obj)->length();
    if (length > _budget) {
      _complete_depth = MIN2(_complete_depth, depth - 1);
    }
    for (int i = 0; i < length && _budget > 0; i++, _budget--) {
      add(objArrayOop(obj)->obj_at(i), index, depth);
    }
  } else if (!is_fence(obj) || (_parents.at(index) < 0 && obj->is_a(vmClasses::Thread_klass()))) {
    fields_do(obj, [&](oop value) { add(value, index, depth); });
  }
}

oop NearbySearch::run(objArrayHandle roots, int max_depth, objArrayHandle targets, TRAPS) {
  int* found = NEW_RESOURCE_ARRAY(int, targets->length());
  {
    NoSafepointVerifier objects_stay;
    for (int i = 0; i < roots->length(); i++) {
      add(roots->obj_at(i), -1, 0);
    }
    for (int i = 0; i < _objects.length(); i++) {
      if (_depths.at(i) < max_depth) {
        expand(i);
      }
    }
    for (int i = 0; i < targets->length(); i++) {
      found[i] = targets->obj_at(i) == NULL ? -1 : *_seen.at(targets->obj_at(i), false);
    }
  }
  JavaCallArguments arguments;
  oop part = JavaObjects::array_of(_objects, CHECK_NULL);
  arguments.push_oop(Handle(THREAD, part));
  for (const GrowableArray<int>* numbers : {&_parents, &_depths}) {
    part = JavaObjects::array_of(numbers->is_empty() ? NULL : numbers->adr_at(0), numbers->length(), CHECK_NULL);
    arguments.push_oop(Handle(THREAD, part));
  }
  part = JavaObjects::array_of(found, targets->length(), CHECK_NULL);
  arguments.push_oop(Handle(THREAD, part));
  arguments.push_int(MIN2(_complete_depth, max_depth));
  return JavaObjects::construct("jdk/internal/deadlock/vm/Nearby", "([Ljava/lang/Object;[I[I[II)V", &arguments, THREAD);
}
