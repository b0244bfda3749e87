/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_LIBRARY_FINALIZERS_INLINE_HPP
#define SHARE_DEADLOCK_LIBRARY_FINALIZERS_INLINE_HPP

#include "deadlock/library/jdkLayout.hpp"
#include "oops/oop.inline.hpp"

// The java.lang.ref.Finalizer of each object that is still to be finalized. At a safepoint.
template <typename Function>
inline void finalizers_do(Function function) {
  for (oop finalizer = JdkLayout::static_value(JdkLayout::Finalizer_klass, JdkLayout::unfinalized_offset);
       finalizer != NULL;
       finalizer = finalizer->obj_field(JdkLayout::finalizer_next_offset)) {
    function(finalizer);
  }
}

#endif // SHARE_DEADLOCK_LIBRARY_FINALIZERS_INLINE_HPP
