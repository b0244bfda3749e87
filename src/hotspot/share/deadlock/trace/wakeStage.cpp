/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/trace/paintGang.hpp"
#include "deadlock/trace/wakeEdges.inline.hpp"
#include "deadlock/trace/wakeStage.hpp"

static Brush brush_for(WaitVerdict verdict) {
  if (verdict == WaitVerdict::Suspect) {
    return Brush(SuspectEdges).turns(Color::None, Color::Live).turns(Color::Wet, Color::Live)
                              .turns(Color::Dry, Color::Live);
  }
  return Brush(StrandedEdges).turns(Color::None, Color::Wet).turns(Color::Dry, Color::Wet);
}

WakeStage::WakeStage(WaitSnapshot* snapshot, TraceHost* host, TraceMemory* memory, WaitVerdict verdict) :
  HeapPainter(snapshot, host, memory, &memory->reach_stack, brush_for(verdict)),
  _host(host), _memory(memory), _released(snapshot, verdict), _has_unreached_queues(false), _gang(NULL) {}

void WakeStage::reached_watched(Watch* first, Color was) {
  _released.release_watchers(first);
}

void WakeStage::get_help() {
  if (_gang != NULL) {
    _gang->help(this);
  }
}

bool WakeStage::has_reached(oop obj) const {
  Color color = _memory->map.at(obj);
  return color == Color::Live || color == Color::Wet || _host->is_marked(obj);
}

void WakeStage::propagate() {
  drain();
  for (ThreadEntry* entry = _released.pop(); entry != NULL; entry = _released.pop()) {
    paint_roots(entry);
  }
}

bool WakeStage::reach(oop obj) {
  bool painted = paint(obj);
  if (painted) {
    propagate();
  }
  return painted;
}

bool WakeStage::release(ThreadEntry* entry) {
  bool released = _released.release(entry);
  propagate();
  return released;
}

void WakeStage::release_awake() {
  _released.release_awake();
  propagate();
}

template <typename Function>
void WakeStage::unresolved_do(Function function) {
  _snapshot->entries_do([&](ThreadEntry* entry) {
    if (entry->verdict == WaitVerdict::Dead) {
      function(entry);
    }
  });
}

template <typename Function>
class ObjectFunction : public ObjectClosure {
  Function _function;

public:
  explicit ObjectFunction(Function function) : _function(function) {}
  void do_object(oop obj) override { _function(obj); }
};

// A finalizer cannot run while an unresolved thread holds its object strongly. Should that
// thread be released later, the object is reached through it.
void WakeStage::reach_finalizers() {
  bool surveyed = false;
  auto survey = [&]() {
    HeapPainter painter(_snapshot, _host, _memory, &_memory->survey_stack,
                        Brush(StrongEdges).turns(Color::None, Color::Dry));
    unresolved_do([&](ThreadEntry* entry) { painter.paint_roots(entry); });
  };
  auto consider = [&](oop obj) {
    if (is_over() || has_reached(obj)) {
      return;
    }
    if (!surveyed) {
      survey();
      surveyed = true;
    }
    if (_memory->map.at(obj) == Color::None) {
      reach(obj);
    }
  };
  ObjectFunction<decltype(consider)> closure(consider);
  _host->finalizable_objects_do(&closure);
  if (surveyed) {
    _memory->map.repaint_all(Color::Dry, Color::None, _host);
  }
}

// Finds the references that only stuck threads hold. The collector hands each to whoever has its queue.
class QueueSurvey : public HeapPainter {
  WakeStage* const _stage;

  void reached_reference(oop reference) override {
    oop queue = reference->obj_field(java_lang_ref_Reference::queue_offset());
    if (queue == NULL || queue->klass() == JdkLayout::NoQueue_klass || !is_active_reference(reference)) {
      return;
    }
    if (_stage->has_reached(queue)) {
      progressed |= _stage->reach(reference);
    } else {
      skipped = true;
    }
  }

public:
  bool progressed;
  bool skipped;

  QueueSurvey(WaitSnapshot* snapshot, TraceHost* host, TraceMemory* memory, WakeStage* stage) :
    HeapPainter(snapshot, host, memory, &memory->survey_stack, Brush(WeakEdges).turns(Color::None, Color::Dry)),
    _stage(stage), progressed(false), skipped(false) {}
};

// A dead local keeps a reference registered as well as a live one does.
bool WakeStage::reach_enqueued_references() {
  const int MaxRounds = 8;
  for (int round = 0; round < MaxRounds; round++) {
    QueueSurvey survey(_snapshot, _host, _memory, this);
    unresolved_do([&](ThreadEntry* entry) { survey.paint_roots(entry); });
    _snapshot->roots()->unowned_do([&](oop root) { survey.paint(root); });
    _memory->map.repaint_all(Color::Dry, Color::None, _host);

    _has_unreached_queues = survey.skipped;
    if (!survey.progressed || !survey.skipped) {
      return true;
    }
  }
  return false;
}

bool WakeStage::reach_through_collector() {
  reach_finalizers();
  return reach_enqueued_references();
}

bool WakeStage::end_probes() {
  _snapshot->stop_probing();
  unresolved_do([&](ThreadEntry* entry) {
    if (entry->has(ThreadEntry::Probed) && !is_over() && !has_reached(entry->blocker)) {
      entry->set(ThreadEntry::Alone);
    }
  });
  bool any = false;
  _snapshot->entries_do([&](ThreadEntry* entry) {
    any |= entry->has(ThreadEntry::Probed);
    if (entry->has(ThreadEntry::Probed) && !is_over() && (entry->awake || has_reached(entry->thread_obj))) {
      release(entry);
    }
  });
  return any;
}

bool WakeStage::strand() {
  assert(!_snapshot->is_probing(), "threads that run would count as stuck");
  WakeStage second(_snapshot, _host, _memory, WaitVerdict::Stranded);
  WatchTable* watches = _snapshot->watches();
  for (int i = 0; i < watches->length() && !is_over(); i++) {
    const Watch* watch = watches->at(i);
    if (watch->kind == Watch::Interrupt && has_reached(watch->object)) {
      second.release(_snapshot->at(watch->value));
    }
  }
  _snapshot->entries_do([&](ThreadEntry* entry) {
    if (entry->pool_queue != NULL && !is_over() && has_reached(entry->pool)) {
      second.reach(entry->pool_queue);
    }
  });
  return !_has_unreached_queues || second.reach_enqueued_references();
}
