/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_BASE_OOPFUNCTION_INLINE_HPP
#define SHARE_DEADLOCK_BASE_OOPFUNCTION_INLINE_HPP

#include "memory/iterator.hpp"
#include "oops/access.inline.hpp"
#include "oops/instanceKlass.inline.hpp"
#include "oops/oop.inline.hpp"

// Calls a function with the value of each slot that is not null. The load keeps nothing alive.
template <typename Function>
class OopFunction : public OopClosure {
  Function _function;

  template <typename T>
  void do_slot(T* slot) {
    oop obj = RawAccess<MO_RELAXED>::oop_load(slot);
    if (obj != NULL) {
      _function(obj);
    }
  }

public:
  explicit OopFunction(Function function) : _function(function) {}

  void do_oop(oop* slot) override       { do_slot(slot); }
  void do_oop(narrowOop* slot) override { do_slot(slot); }
};

// Calls a function with each object that the fields of an ordinary instance refer to.
template <typename Function>
void fields_do(oop obj, Function function) {
  const InstanceKlass* klass = InstanceKlass::cast(obj->klass());
  for (uint i = 0; i < klass->nonstatic_oop_map_count(); i++) {
    const OopMapBlock& fields = klass->start_of_nonstatic_oop_maps()[i];
    for (uint field = 0; field < fields.count(); field++) {
      oop value = obj->obj_field(fields.offset() + field * heapOopSize);
      if (value != NULL) {
        function(value);
      }
    }
  }
}

#endif // SHARE_DEADLOCK_BASE_OOPFUNCTION_INLINE_HPP
