/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.hpp"
#include "deadlock/g1/g1DeadlockCheck.hpp"
#include "deadlock/g1/g1DeadlockTracer.hpp"
#include "deadlock/library/threadRootScanner.hpp"
#include "gc/g1/g1CollectedHeap.inline.hpp"
#include "gc/g1/g1CollectorState.hpp"
#include "oops/access.inline.hpp"
#include "runtime/thread.hpp"

using State = G1DeadlockCheck::State;

G1DeadlockCheck*  G1DeadlockTracer::_check = NULL;
const WatchTable* G1DeadlockTracer::_watches = NULL;

static bool is_in(const G1DeadlockCheck* check, State state) {
  return check != NULL && check->state() == state;
}

// Survivors are roots of the marking, so the pause before a forced cycle leaves none.
bool G1DeadlockTracer::should_tenure_survivors() {
  const G1CollectorState* state = G1CollectedHeap::heap()->collector_state();
  return is_forced_pause() && !state->in_concurrent_start_gc() &&
         state->in_young_only_phase() && !state->in_young_gc_before_mixed();
}

void G1DeadlockTracer::begin_snapshot() {
  if (_check != NULL) {
    _check->begin_snapshot();
  }
}

bool G1DeadlockTracer::is_taking_snapshot() {
  return is_in(_check, State::Snapshot);
}

// G1's root closure for a concurrent start marks only what is outside the collection set,
// and there is nothing else to do for those in a young-only pause.
class G1EvacuateWithoutMarking : public OopClosure {
  G1CollectedHeap* const _heap;
  OopClosure* const      _roots;

  template <typename T>
  void do_root(T* slot) {
    oop obj = RawAccess<IS_NOT_NULL>::oop_load(slot);
    G1HeapRegionAttr region = _heap->region_attr(obj);
    assert(!region.is_optional(), "a concurrent start is young-only");
    if (region.is_in_cset()) {
      _roots->do_oop(slot);
    } else if (region.is_humongous()) {
      _heap->set_humongous_is_live(obj);
    }
  }

public:
  explicit G1EvacuateWithoutMarking(OopClosure* roots) : _heap(G1CollectedHeap::heap()), _roots(roots) {}

  void do_oop(oop* slot) override       { do_root(slot); }
  void do_oop(narrowOop* slot) override { do_root(slot); }
};

class G1SnapshotThreadClosure : public ThreadClosure {
  G1EvacuateWithoutMarking _evacuate;
  ThreadRootScanner        _scanner;

public:
  G1SnapshotThreadClosure(WaitSnapshot* snapshot, OopClosure* roots, CodeBlobClosure* code) :
    _evacuate(roots), _scanner(snapshot, &_evacuate, roots, code) {}

  void do_thread(Thread* thread) override { _scanner.scan(thread); }
};

void G1DeadlockTracer::evacuate_threads(bool is_par, OopClosure* roots, CodeBlobClosure* code) {
  G1SnapshotThreadClosure closure(_check->snapshot(), roots, code);
  Threads::possibly_parallel_threads_do(is_par, &closure);
}

G1RootFilter::G1RootFilter(const OopStorage* storage, OopClosure* roots) :
  _roots(roots),
  _snapshot(G1DeadlockTracer::is_taking_snapshot() && storage == JavaThread::thread_oop_storage() ?
            G1DeadlockTracer::_check->snapshot() : NULL) {}

void G1RootFilter::do_oop(oop* slot) {
  oop obj = RawAccess<>::oop_load(slot);
  JavaThread* thread = obj == NULL ? NULL : java_lang_Thread::thread(obj);
  ThreadEntry* entry = thread == NULL ? NULL : _snapshot->entry_of(thread);
  if (entry != NULL && obj == entry->thread_obj) {
    G1EvacuateWithoutMarking(_roots).do_oop(slot);
  } else {
    _roots->do_oop(slot);
  }
}

void G1DeadlockTracer::end_snapshot(bool will_mark) {
  if (is_taking_snapshot()) {
    _check->end_snapshot(will_mark);
  }
}

void G1DeadlockTracer::before_marking() {
  if (is_in(_check, State::Marking)) {
    _check->before_marking();
  }
}

bool G1DeadlockTracer::scan_watched(G1CMTask* task, oop obj) {
  return _check->scan_watched(task, obj);
}

void G1DeadlockTracer::after_marking() {
  if (is_in(_check, State::Marking)) {
    _check->after_marking();
  }
}

void G1DeadlockTracer::end_cycle() {
  if (is_in(_check, State::Marking) || is_in(_check, State::Marked)) {
    _check->end_cycle();
  }
}

bool G1DeadlockTracer::is_forced_pause() {
  return G1CollectedHeap::heap()->gc_cause() == GCCause::_deadlock_detection;
}

bool G1DeadlockTracer::is_forced_cycle() {
  return _check != NULL && _check->is_cycle_forced();
}
