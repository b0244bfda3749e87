/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_BASE_OOPFUNCTION_INLINE_HPP
#define SHARE_DEADLOCK_BASE_OOPFUNCTION_INLINE_HPP

#include "memory/iterator.hpp"
#include "oops/access.inline.hpp"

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

#endif // SHARE_DEADLOCK_BASE_OOPFUNCTION_INLINE_HPP
