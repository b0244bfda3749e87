/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "deadlock/base/oopFunction.inline.hpp"
#include "deadlock/g1/g1LeftoverTrace.hpp"
#include "deadlock/trace/attribution.hpp"
#include "gc/g1/g1BarrierSet.hpp"
#include "gc/g1/g1CollectedHeap.inline.hpp"
#include "gc/g1/g1ConcurrentMark.inline.hpp"
#include "gc/g1/g1ThreadLocalData.hpp"
#include "gc/shared/oopStorageParState.inline.hpp"
#include "gc/shared/oopStorageSet.hpp"
#include "gc/shared/referenceProcessor.hpp"
#include "gc/shared/suspendibleThreadSet.hpp"
#include "runtime/handshake.hpp"

G1LeftoverTrace::G1LeftoverTrace(WaitSnapshot* snapshot, TraceMemory* memory, G1CMTask* task) :
  TraceHost(true), _heap(G1CollectedHeap::heap()), _cm(_heap->concurrent_mark()), _task(task), _snapshot(snapshot),
  _memory(memory), _stage(snapshot, this, memory, WaitVerdict::Suspect) {}

// True also for an address whose region has been freed since the snapshot.
bool G1LeftoverTrace::is_marked(oop obj) const {
  return !_heap->is_obj_ill(obj);
}

void G1LeftoverTrace::yield() {
  _cm->do_yield_check();
  _aborted = _cm->has_aborted();
}

// Marking has put each reference whose referent it did not reach on one of these lists.
template <typename Function>
void G1LeftoverTrace::discovered_referents_do(ReferenceType type, Function function) {
  auto walk = [&](oop reference) {
    if (_stage.is_over() || InstanceKlass::cast(reference->klass())->reference_type() != type) {
      return;
    }
    for (bool is_last = false; !is_last && !_stage.is_over(); yield()) {
      oop next = java_lang_ref_Reference::discovered(reference);
      oop referent = java_lang_ref_Reference::unknown_referent_no_keepalive(reference);
      if (referent != NULL) {
        function(referent);
      }
      is_last = next == reference;
      reference = next;
    }
  };
  OopFunction<decltype(walk)> heads(walk);
  _heap->ref_processor_cm()->weak_oops_do(&heads);
}

void G1LeftoverTrace::finalizable_objects_do(ObjectClosure* closure) {
  discovered_referents_do(REF_FINAL, [&](oop referent) { closure->do_object(referent); });
}

void G1LeftoverTrace::reach_weak_sources() {
  auto reach = [&](oop obj) { _stage.reach(obj); };
  discovered_referents_do(REF_SOFT, reach);
  discovered_referents_do(REF_WEAK, reach);

  OopFunction<decltype(reach)> handles(reach);
  for (auto id : EnumRange<OopStorageSet::WeakId>()) {
    OopStorage* storage = OopStorageSet::storage(id);
    if (hands_back(storage) && !_stage.is_over()) {
      OopStorage::ParState<true /* concurrent */, false /* is_const */>(storage, 1).oops_do(&handles);
    }
  }
}

// The trace catches up again after end_probes, which is sure to release such a thread.
static bool is_left_to_run(const WaitSnapshot* snapshot, const ThreadEntry* entry) {
  return entry->awake && entry->is_stuck() && snapshot->is_put_off(entry);
}

// A thread whose wait times out logs its own blocker. So its log is left until the probes have ended.
class G1FlushLogClosure : public HandshakeClosure {
  const WaitSnapshot* const _snapshot;

public:
  explicit G1FlushLogClosure(const WaitSnapshot* snapshot) :
    HandshakeClosure("G1FlushSATBForDeadlockCheck"), _snapshot(snapshot) {}

  void do_thread(Thread* thread) override {
    const ThreadEntry* entry = _snapshot->entry_of(thread->as_Java_thread());
    if (entry == NULL || !is_left_to_run(_snapshot, entry)) {
      G1BarrierSet::satb_mark_queue_set().flush_queue(G1ThreadLocalData::satb_mark_queue(thread));
    }
  }
};

// Each logged object is painted for the check, and greyed for the collector, which scans it later.
class G1LoggedObjectsClosure : public SATBBufferClosure {
  WakeStage* const _stage;
  G1CMTask* const  _task;

public:
  bool found_any;

  G1LoggedObjectsClosure(WakeStage* stage, G1CMTask* task) : _stage(stage), _task(task), found_any(false) {}

  void do_buffer(void** buffer, size_t size) override {
    for (size_t i = 0; i < size; i++) {
      oop obj = cast_to_oop(buffer[i]);
      found_any |= _stage->visit(obj);
      _task->make_reference_grey(obj);
    }
  }
};

// Follows what the application has done meanwhile. Returns true if that was nothing new.
bool G1LeftoverTrace::catch_up() {
  {
    SuspendibleThreadSetLeaver leaver;
    G1FlushLogClosure flush(_snapshot);
    Handshake::execute(&flush);
  }
  yield();

  // The set hands out its newest buffer first, so the flushed ones are done only when it is empty.
  G1LoggedObjectsClosure logged(&_stage, _task);
  while (!_stage.is_over() && G1BarrierSet::satb_mark_queue_set().apply_closure_to_completed_buffer(&logged)) {
    _stage.propagate();
  }

  bool any_moved = false;
  _snapshot->find_unmoved();
  _snapshot->entries_do([&](ThreadEntry* entry) {
    if (entry->is_stuck() && !entry->has(ThreadEntry::Unmoved) && !is_left_to_run(_snapshot, entry)) {
      any_moved = true;
      _stage.release(entry);
    }
  });
  return !logged.found_any && !any_moved;
}

bool G1LeftoverTrace::settle() {
  const int MaxRounds = 16;
  for (int round = 0; round < MaxRounds; round++) {
    if (!_stage.reach_through_collector()) {
      return false;
    }
    if (_stage.is_over() || catch_up()) {
      return true;
    }
  }
  return false;
}

const char* G1LeftoverTrace::run() {
  SuspendibleThreadSetJoiner joiner;
  yield();
  reach_weak_sources();
  bool settled = settle();
  settled = settled && (!_stage.end_probes() || settle());

  // The second stage reads pools' queues, which running code may be changing.
  if (settled && !_stage.is_over()) {
    settled = _stage.strand() && (_stage.is_over() || catch_up());
  }
  if (settled && !_stage.is_over()) {
    Attribution::run(_snapshot, this, _memory);
  }

  if (has_aborted()) {
    return "the cycle was aborted";
  }
  if (_memory->has_overflowed()) {
    return "the trace stack was too small";
  }
  return settled ? NULL : "the waiters did not keep still";
}
