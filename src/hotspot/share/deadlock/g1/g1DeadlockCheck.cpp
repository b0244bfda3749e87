/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/g1/g1DeadlockCheck.hpp"
#include "deadlock/g1/g1DeadlockTracer.hpp"
#include "deadlock/g1/g1LeftoverTrace.hpp"
#include "deadlock/library/waitClassifier.hpp"
#include "gc/g1/g1CollectedHeap.inline.hpp"
#include "gc/g1/g1ConcurrentMark.inline.hpp"
#include "gc/g1/g1ConcurrentMarkThread.inline.hpp"
#include "gc/g1/g1Policy.hpp"
#include "gc/g1/g1VMOperations.hpp"
#include "gc/shared/concurrentGCBreakpoints.hpp"
#include "gc/shared/gcLocker.hpp"
#include "gc/shared/suspendibleThreadSet.hpp"
#include "logging/log.hpp"
#include "memory/iterator.inline.hpp"
#include "runtime/mutexLocker.hpp"
#include "runtime/safepointVerifiers.hpp"
#include "runtime/vmThread.hpp"

// Adds the time of its scope to a total.
class Stopwatch : public StackObj {
  Tickspan* const _total;
  const Ticks     _start;

public:
  explicit Stopwatch(Tickspan* total) : _total(total), _start(Ticks::now()) {}
  ~Stopwatch() { *_total += Ticks::now() - _start; }
};

G1DeadlockCheck::G1DeadlockCheck(void (*when_done)()) :
  _cm(G1CollectedHeap::heap()->concurrent_mark()), _when_done(when_done), _state(State::Unarmed),
  _snapshot(TracerKind::G1), _is_cycle_forced(false), _is_forced(false), _failure(NULL), _longest_young_wait(0) {}

G1DeadlockCheck* G1DeadlockCheck::create(void (*when_done)()) {
  G1DeadlockCheck* check = new G1DeadlockCheck(when_done);
  Atomic::release_store(&G1DeadlockTracer::_check, check);
  return check;
}

G1DeadlockCheck::State G1DeadlockCheck::state() const {
  return Atomic::load_acquire(&_state);
}

void G1DeadlockCheck::set_state(State state) {
  Atomic::release_store(&_state, state);
}

bool G1DeadlockCheck::reserve() {
  const int SpareThreads = 64;
  int threads = Threads::number_of_threads() + SpareThreads;
  if (PartialDeadlockTableLimit != 0) {
    threads = MIN2(threads, PartialDeadlockTableLimit);
  }
  return _snapshot.reserve(threads) && _memory.reserve(G1CollectedHeap::heap()->reserved()) &&
         _workers.resize(ParallelGCThreads);
}

// Only a pause takes an Armed check, and no pause comes in between.
bool G1DeadlockCheck::arm() {
  NoSafepointVerifier no_pause;
  if (state() != State::Unarmed && state() != State::Armed) {
    return true;
  }
  bool reserved = reserve();
  set_state(reserved ? State::Armed : State::Unarmed);
  return reserved;
}

static bool is_whitebox_in_control() {
  MutexLocker lock(ConcurrentGCBreakpoints::monitor());
  return ConcurrentGCBreakpoints::is_controlled();
}

static uint collections() {
  MutexLocker lock(Heap_lock);
  return G1CollectedHeap::heap()->total_collections();
}

bool G1DeadlockCheck::can_force_cycle() const {
  return state() == State::Armed && !_cm->cm_thread()->in_progress() && !is_whitebox_in_control() &&
         !GCLocker::needs_gc();
}

// The first pause tenures the survivors. While mixed collections are due, it is
// one of those instead: dropping them for our sake would let the old generation fill.
void G1DeadlockCheck::force_cycle() {
  G1CollectedHeap* heap = G1CollectedHeap::heap();
  const GCCause::Cause cause = GCCause::_deadlock_detection;
  const double pause_ms = heap->policy()->max_pause_time_ms();
  bool can_start = heap->collector_state()->in_young_only_phase() &&
                   !heap->collector_state()->in_young_gc_before_mixed();
  VM_G1CollectForAllocation young_pause(0, collections(), cause, pause_ms);
  VMThread::execute(&young_pause);
  if (young_pause.gc_succeeded() && can_start) {
    VM_G1TryInitiateConcMark concurrent_start(collections(), cause, pause_ms);
    VMThread::execute(&concurrent_start);
  }
}

void G1DeadlockCheck::begin_snapshot() {
  _is_cycle_forced = G1DeadlockTracer::is_forced_pause();
  if (state() != State::Armed) {
    return;
  }
  _pause_time = _concurrent_time = Tickspan();
  Stopwatch stopwatch(&_pause_time);
  _is_forced = _is_cycle_forced;
  _failure = "the cycle was aborted";
  _longest_young_wait = 0;
  _snapshot.begin();
  if (!_is_forced) {
    // Survivors count as live, and only a forced cycle has none.
    _snapshot.entries_do([](ThreadEntry* entry) { entry->clear(ThreadEntry::Asked); });
  }
  set_state(State::Snapshot);
}

void G1DeadlockCheck::end_snapshot(bool will_mark) {
  if (!will_mark) {
    log_debug(deadlock)("G1 check: the cycle was undone");
    set_state(State::Armed);
    return;
  }
  Stopwatch stopwatch(&_pause_time);
  WaitClassifier(&_snapshot).classify_all(NULL);
  G1CollectedHeap* heap = G1CollectedHeap::heap();
  _snapshot.entries_do([&](ThreadEntry* entry) {
    if (!entry->awake && entry->blocker != NULL && heap->heap_region_containing(entry->blocker)->is_young()) {
      _longest_young_wait = MAX2(_longest_young_wait, entry->thread->wait_record()->waited_millis());
    }
  });
  set_state(State::Marking);
}

// Returns false if a full collection has made the snapshot stale.
bool G1DeadlockCheck::yield() {
  _cm->do_yield_check();
  return !_cm->has_aborted();
}

// Greying a primitive array scans it at once, and so may come back here.
void G1DeadlockCheck::grey_released(G1CMTask* task, bool may_yield) {
  Worker& worker = _workers[task->worker_id()];
  if (worker.is_greying) {
    return;
  }
  worker.is_greying = true;
  for (ThreadEntry* entry; (!may_yield || yield()) && (entry = worker.released.pop()) != NULL; ) {
    _snapshot.roots_do(entry, [&](oop root) { task->make_reference_grey(root); });
  }
  worker.is_greying = false;
}

void G1DeadlockCheck::before_marking() {
  Stopwatch stopwatch(&_concurrent_time);
  WatchTable* watches = _snapshot.watches();
  watches->index();
  for (int i = 0; i < _workers.capacity(); i++) {
    _workers[i].released = ReleaseQueue(&_snapshot, WaitVerdict::Suspect);
    _workers[i].is_greying = false;
  }

  SuspendibleThreadSetJoiner joiner;
  if (_cm->has_aborted()) {
    return;
  }
  // Marking never scans an object that is live by definition.
  ReleaseQueue& released = _workers[0].released;
  released.release_awake();
  for (int i = 0; i < watches->length(); i++) {
    const Watch* watch = watches->at(i);
    if (_snapshot.signals(watch) && !G1CollectedHeap::heap()->is_obj_ill(watch->object)) {
      released.release(_snapshot.at(watch->value));
    }
  }
  grey_released(_cm->task(0), true);
  G1DeadlockTracer::_watches = watches;
}

// G1CMOopClosure, less the withheld fields of one object.
class G1WithholdingClosure : public MetadataVisitingOopIterateClosure {
  G1CMTask* const         _task;
  const WatchTable* const _watches;
  const Watch* const      _first;

  template <typename T>
  void do_field(T* slot) {
    ptrdiff_t offset = reinterpret_cast<address>(slot) - cast_from_oop<address>(_first->object);
    if (offset != static_cast<int>(offset) || !_watches->withholds(_first, static_cast<int>(offset), false)) {
      _task->deal_with_reference(slot);
    }
  }

public:
  G1WithholdingClosure(G1CMTask* task, const WatchTable* watches, const Watch* first) :
    _task(task), _watches(watches), _first(first) {}

  void do_oop(oop* slot) override       { do_field(slot); }
  void do_oop(narrowOop* slot) override { do_field(slot); }
};

bool G1DeadlockCheck::scan_watched(G1CMTask* task, oop obj) {
  const WatchTable* watches = _snapshot.watches();
  const Watch* first = watches->first(obj);
  if (first == NULL) {
    return false;
  }
  _workers[task->worker_id()].released.release_watchers(first);
  grey_released(task, false);

  if (!watches->withholds_any(first)) {
    return false;
  }
  assert(obj->klass()->id() == InstanceKlassID, "needs no reference discovery and no slicing");
  G1WithholdingClosure closure(task, watches, first);
  obj->oop_iterate(&closure);
  return true;
}

// A dead thread stays dead, and a stranded one cannot become dead while running code has its Thread.
// Returns false, and changes nothing, if some thread that marking has left may be news.
bool G1DeadlockCheck::repeat_known_verdicts() {
  SuspendibleThreadSetJoiner joiner;
  bool all_known = !_cm->has_aborted();
  _snapshot.entries_do([&](ThreadEntry* entry) {
    if (all_known && entry->is_stuck() && entry->reported != WaitVerdict::Dead) {
      all_known = entry->reported == WaitVerdict::Stranded && entry->has(ThreadEntry::Interruptible) &&
                  !G1CollectedHeap::heap()->is_obj_ill(entry->thread_obj);
    }
  });
  _snapshot.entries_do([&](ThreadEntry* entry) {
    if (all_known && entry->is_stuck()) {
      entry->verdict = entry->reported;
    }
  });
  return all_known;
}

void G1DeadlockCheck::grey_snapshot() {
  SuspendibleThreadSetJoiner joiner;
  auto grey = [&](oop root) {
    if (yield()) {
      _cm->task(0)->make_reference_grey(root);
    }
  };
  _snapshot.entries_do([&](ThreadEntry* entry) { grey(entry->thread_obj); });
  _snapshot.roots()->all_do(grey);
}

void G1DeadlockCheck::after_marking() {
  G1DeadlockTracer::_watches = NULL;
  {
    Stopwatch stopwatch(&_concurrent_time);
    ConcurrentGCBreakpoints::at("BEFORE DEADLOCK VERDICTS");
    _failure = repeat_known_verdicts() ? NULL : G1LeftoverTrace(&_snapshot, &_memory, _cm->task(0)).run();
    ConcurrentGCBreakpoints::at("AFTER DEADLOCK VERDICTS");
    grey_snapshot();
  }
  if (!_cm->has_aborted()) {
    _cm->mark_from_roots();
  }
  set_state(State::Marked);
}

void G1DeadlockCheck::end_cycle() {
  assert(state() == State::Marked || _cm->has_aborted(), "roots were lost");
  set_state(State::Done);
  _when_done();
}

void G1DeadlockCheck::log() const {
  log_info(deadlock)("G1 check (%s cycle): %.3fms in the pause, %.3fms concurrent%s%s",
                     _is_forced ? "forced" : "natural",
                     _pause_time.seconds() * MILLIUNITS, _concurrent_time.seconds() * MILLIUNITS,
                     is_conclusive() ? "" : "; no verdicts, because ", is_conclusive() ? "" : _failure);
  if (is_conclusive()) {
    _snapshot.log_verdicts();
  }
}
