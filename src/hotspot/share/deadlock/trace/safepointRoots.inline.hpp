/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_TRACE_SAFEPOINTROOTS_INLINE_HPP
#define SHARE_DEADLOCK_TRACE_SAFEPOINTROOTS_INLINE_HPP

#include "classfile/classLoaderDataGraph.hpp"
#include "deadlock/base/oopFunction.inline.hpp"
#include "deadlock/library/finalizers.inline.hpp"
#include "deadlock/trace/traceHost.hpp"
#include "deadlock/trace/wakeEdges.inline.hpp"
#include "gc/shared/oopStorage.inline.hpp"
#include "gc/shared/oopStorageSet.hpp"
#include "oops/klass.inline.hpp"
#include "runtime/thread.hpp"

// The roots that are no thread's, at a safepoint. Each function takes an oop.
class SafepointRoots : AllStatic {
public:
  // Statics count as running, whatever their loader's fate.
  template <typename Function>
  static void classes_do(Function function) {
    OopFunction<Function> closure(function);
    CLDToOopClosure loaders(&closure, ClassLoaderData::_claim_none);
    ClassLoaderDataGraph::cld_do(&loaders);
  }

  // The VM's handle on a Thread does not count.
  template <typename Function>
  static void globals_do(Function function) {
    OopFunction<Function> closure(function);
    for (auto id : EnumRange<OopStorageSet::StrongId>()) {
      if (OopStorageSet::storage(id) != JavaThread::thread_oop_storage()) {
        OopStorageSet::storage(id)->oops_do(&closure);
      }
    }
  }

  template <typename Function>
  static void weak_handles_do(Function function) {
    OopFunction<Function> closure(function);
    for (auto id : EnumRange<OopStorageSet::WeakId>()) {
      if (TraceHost::hands_back(OopStorageSet::storage(id))) {
        OopStorageSet::storage(id)->oops_do(&closure);
      }
    }
  }

  // Keeps a trace from passing through the finalizers that are not yet due.
  static void hold_back_finalizers(PaintMap* map) {
    finalizers_do([&](oop finalizer) {
      if (is_active_reference(finalizer)) {
        map->repaint(finalizer, Color::None, Color::Live);
      }
    });
  }
};

#endif // SHARE_DEADLOCK_TRACE_SAFEPOINTROOTS_INLINE_HPP
