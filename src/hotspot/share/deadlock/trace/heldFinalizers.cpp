/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/classLoaderDataGraph.hpp"
#include "deadlock/base/oopFunction.inline.hpp"
#include "deadlock/library/finalizers.inline.hpp"
#include "deadlock/snapshot/waitSnapshot.hpp"
#include "deadlock/trace/heldFinalizers.hpp"
#include "deadlock/trace/traceHost.hpp"
#include "deadlock/trace/wakeEdges.inline.hpp"

template <typename Function>
class PermanentLoaders : public CLDClosure {
  OopFunction<Function> _roots;

public:
  explicit PermanentLoaders(Function function) : _roots(function) {}

  void do_cld(ClassLoaderData* loader) override {
    if (loader->is_permanent_class_loader_data()) {
      loader->oops_do(&_roots, ClassLoaderData::_claim_none);
    }
  }
};

// The JDK's own threads still unlink references, and end the threads that are Collectable. Neither is passed through.
bool HeldFinalizers::are_all(WaitSnapshot* snapshot, TraceHost* host, TraceMemory* memory) {
  PaintMap* map = &memory->map;
  TraceStack* stack = &memory->survey_stack;
  auto hold = [&](oop obj, ptrdiff_t offset = 0) {
    if (map->at(obj) == Color::None && obj->klass()->id() != InstanceRefKlassID) {
      map->repaint(obj, Color::None, Color::Dry);
      stack->push(obj, 0);
    }
  };
  auto stays = [](const ThreadEntry* entry) { return !entry->awake && !entry->has(ThreadEntry::Collectable); };

  map->begin_use();
  snapshot->entries_do([&](ThreadEntry* entry) {
    if (!stays(entry)) {
      map->repaint(entry->thread_obj, Color::None, Color::Wet);
    }
  });
  snapshot->entries_do([&](ThreadEntry* entry) {
    if (stays(entry)) {
      snapshot->roots_do(entry, hold);
    }
  });
  PermanentLoaders<decltype(hold)> loaders(hold);
  ClassLoaderDataGraph::cld_do(&loaders);
  WakeEdges<decltype(hold)> edges(snapshot->watches(), HeldEdges, hold);
  while (!stack->is_empty()) {
    edges.iterate(stack->pop().object);
  }

  bool all = true;
  finalizers_do([&](oop finalizer) {
    oop obj = java_lang_ref_Reference::unknown_referent_no_keepalive(finalizer);
    all &= obj == NULL || obj->is_a(JdkLayout::DelegatingPool_klass) ||
           (is_active_reference(finalizer) && map->at(obj) == Color::Dry);
  });
  map->repaint_all(Color::Wet, Color::None, host);
  map->repaint_all(Color::Dry, Color::None, host);
  return all;
}
