/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/trace/heapPainter.hpp"
#include "deadlock/trace/paintGang.hpp"
#include "deadlock/trace/traceHost.hpp"
#include "deadlock/trace/wakeEdges.inline.hpp"
#include "runtime/prefetch.inline.hpp"

// The most edges that one task has.
static const int MaxEdges = 256;

PaintGang::PaintGang(WorkGang* gang, const WatchTable* watches, TraceMemory* memory) :
  AbstractGangTask("Deadlock Check"), _gang(gang), _watches(watches), _memory(memory), _is_round_over(false) {}

static bool is_plain(oop obj) {
  Klass* klass = obj->klass();
  return (klass->id() == InstanceKlassID || klass->id() == InstanceRefKlassID) &&
         InstanceKlass::cast(klass)->nonstatic_field_size() <= MaxEdges;
}

// Returns false, and changes nothing, if there is too little to share.
bool PaintGang::deal() {
  TraceStack* stack = &_memory->reach_stack;
  if (_gang == NULL || _gang->active_workers() < 2 || stack->length() < 2 * _gang->active_workers() ||
      !_workers.resize(_gang->active_workers()) || !stack->make_room(2 * _workers.capacity() * Capacity)) {
    return false;
  }
  for (int i = 0; i < _workers.capacity(); i++) {
    _workers[i].task_count = _workers[i].left_count = 0;
    _workers[i].objects = 0;
  }
  // The oldest tasks lead to the most.
  int count = MIN2(static_cast<int>(stack->length()), _workers.capacity() * Capacity / 4);
  for (int i = 0; i < count; i++) {
    Worker& worker = _workers[i % _workers.capacity()];
    worker.tasks[worker.task_count++] = stack->pop_oldest();
  }
  return true;
}

void PaintGang::help(HeapPainter* stage) {
  const size_t WorthwhileObjects = 4 * K;
  for (size_t objects = WorthwhileObjects; objects >= WorthwhileObjects && !stage->is_over() && deal(); ) {
    _is_round_over = false;
    _gang->run_task(this);
    objects = 0;
    for (int i = 0; i < _workers.capacity(); i++) {
      const Worker& worker = _workers[i];
      objects += worker.objects;
      for (int task = 0; task < worker.task_count; task++) {
        _memory->reach_stack.push(worker.tasks[task].object, worker.tasks[task].start);
      }
      for (int left = 0; left < worker.left_count; left++) {
        stage->visit(worker.left[left]);
      }
    }
  }
}

// An object is not read until it is taken from the stack, by which time it has been fetched.
void PaintGang::work(uint worker_id) {
  const size_t FewestObjects = 8 * K;
  const size_t MostObjects = 1 * M;
  Worker& worker = _workers[worker_id];
  PaintMap* map = &_memory->map;
  auto follow = [&](oop target, ptrdiff_t offset) {
    if (map->at(target) == Color::Live) {
      return;
    } else if (_watches->first(target) != NULL) {
      worker.left[worker.left_count++] = target;
    } else if (map->claim_live(target)) {
      Prefetch::read(cast_from_oop<HeapWord*>(target), 0);
      worker.tasks[worker.task_count++] = {target, 0};
    }
  };
  WakeEdges<decltype(follow)> edges(_watches, SuspectEdges, follow);
  int kept = 0;  // The tasks below this are for the stage.
  for (; worker.task_count > kept && worker.objects < MostObjects; worker.objects++) {
    if (MAX2(worker.task_count, worker.left_count) + MaxEdges >= Capacity ||
        (worker.objects >= FewestObjects && Atomic::load(&_is_round_over))) {
      break;
    }
    TraceStack::Task task = worker.tasks[--worker.task_count];
    if (task.object->is_objArray()) {
      objArrayOop array = objArrayOop(task.object);
      int end = task.start + MIN2(MaxEdges, array->length() - task.start);
      if (end < array->length()) {
        worker.tasks[worker.task_count++] = {array, end};
      }
      edges.iterate(array, task.start, end);
    } else if (is_plain(task.object)) {
      edges.iterate(task.object);
    } else if (!task.object->is_typeArray()) {
      worker.tasks[worker.task_count++] = worker.tasks[kept];
      worker.tasks[kept++] = task;
    }
  }
  worker.objects -= kept;  // They come back in every round, and must not pass for progress.
  Atomic::store(&_is_round_over, true);
}
