/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/library/applicationThreads.hpp"
#include "deadlock/library/threadRootScanner.hpp"
#include "deadlock/library/waitClassifier.hpp"
#include "deadlock/trace/attribution.hpp"
#include "deadlock/trace/heldFinalizers.hpp"
#include "deadlock/trace/paintGang.hpp"
#include "deadlock/trace/safepointRoots.inline.hpp"
#include "deadlock/trace/safepointTracer.hpp"
#include "deadlock/trace/wakeStage.hpp"
#include "gc/shared/collectedHeap.hpp"
#include "gc/shared/gc_globals.hpp"
#include "gc/shared/genCollectedHeap.hpp"
#include "gc/shared/isGCActiveMark.hpp"
#include "gc/shared/strongRootsScope.hpp"
#include "interpreter/oopMapCache.hpp"
#include "logging/log.hpp"
#include "memory/resourceArea.hpp"
#include "memory/universe.hpp"
#include "runtime/semaphore.inline.hpp"
#include "runtime/threadSMR.inline.hpp"
#include "runtime/vmOperation.hpp"
#include "runtime/vmThread.hpp"
#if INCLUDE_EPSILONGC
#include "gc/epsilon/epsilonHeap.hpp"
#endif
#if INCLUDE_G1GC
#include "gc/g1/g1CollectedHeap.hpp"
#endif
#if INCLUDE_PARALLELGC
#include "gc/parallel/parallelScavengeHeap.hpp"

#include <initializer_list>
#endif

// Empty for a collector whose heap cannot be read without barriers.
static MemRegion reserved_heap() {
  switch (Universe::heap()->kind()) {
    SERIALGC_ONLY(case CollectedHeap::Serial:     return GenCollectedHeap::heap()->reserved_region();)
    PARALLELGC_ONLY(case CollectedHeap::Parallel: return ParallelScavengeHeap::heap()->reserved_region();)
    EPSILONGC_ONLY(case CollectedHeap::Epsilon:   return EpsilonHeap::heap()->reserved_region();)
    G1GC_ONLY(case CollectedHeap::G1:             return G1CollectedHeap::heap()->reserved();)
    default:                                      return MemRegion();
  }
}

class SafepointHost : public TraceHost {
public:
  SafepointHost() : TraceHost(false) {}

  void finalizable_objects_do(ObjectClosure* closure) override {
    finalizers_do([&](oop finalizer) {
      if (is_active_reference(finalizer)) {
        closure->do_object(java_lang_ref_Reference::unknown_referent_no_keepalive(finalizer));
      }
    });
  }
};

class VM_DeadlockCheck : public VM_Operation {
  SafepointTracer* const _tracer;
  bool                   _succeeded;

public:
  explicit VM_DeadlockCheck(SafepointTracer* tracer) : _tracer(tracer), _succeeded(false) {}

  VMOp_Type type() const override { return VMOp_DeadlockCheck; }
  void doit() override            { _succeeded = _tracer->run_at_safepoint(calling_thread()->as_Java_thread()); }
  bool succeeded() const          { return _succeeded; }
};

static Semaphore turn(1);

const JavaThread* SafepointTracer::_bystander = NULL;

SafepointTracer::SafepointTracer(Scope scope) :
    _scope(scope), _snapshot(TracerKind::Safepoint), _other_roots(RootTable::Empty) {
  turn.wait_with_safepoint_check(JavaThread::current());
}

SafepointTracer::~SafepointTracer() {
  turn.signal();
}

bool SafepointTracer::supports_collector() {
  return !reserved_heap().is_empty();
}

bool SafepointTracer::take_snapshot(JavaThread* requester) {
  IsGCActiveMark use_oop_map_cache;
  StrongRootsScope claim_each_nmethod_once(0);

  _snapshot.begin();
  _other_roots = RootTable::Empty;
  auto keep = [&](oop root) {
    if (_snapshot.roots()->make_room(&_other_roots, false)) {
      _snapshot.roots()->add(_other_roots, root);
    }
  };
  OopFunction<decltype(keep)> live(keep);
  MarkingCodeBlobClosure code(&live, !CodeBlobToOopClosure::FixRelocations);
  ThreadRootScanner scanner(&_snapshot, &do_nothing_cl, &live, &code);

  scanner.scan(VMThread::vm_thread());
  for (JavaThreadIteratorWithHandle threads; JavaThread* thread = threads.next(); ) {
    if (thread == _bystander) {
      continue;
    }
    scanner.scan(thread);
    if (_snapshot.entry_of(thread) == NULL && thread->threadObj() != NULL) {
      keep(thread->threadObj());
    }
  }
  WaitClassifier(&_snapshot).classify_all(requester);
  _snapshot.watches()->index();
  return _snapshot.is_complete();
}

// A dead thread stays dead. One that was stranded keeps its verdict too, but proves nothing about others.
void SafepointTracer::follow_owners() {
  _snapshot.stop_probing();
  for (WaitVerdict verdict : {WaitVerdict::Suspect, WaitVerdict::Stranded}) {
    ReleaseQueue released(&_snapshot, verdict);
    released.release_awake();
    for (int i = 0; i < _snapshot.watches()->length(); i++) {
      const Watch* watch = _snapshot.watches()->at(i);
      if (watch->kind == (verdict == WaitVerdict::Suspect ? Watch::Signal : Watch::Interrupt) &&
          _snapshot.at(watch->value)->reported != WaitVerdict::Dead) {
        released.release(_snapshot.at(watch->value));
      }
    }
    while (released.pop() != NULL) {}
  }
  _snapshot.entries_do([](ThreadEntry* entry) {
    entry->clear(ThreadEntry::Asked);
    if (!entry->awake && entry->reported > entry->verdict) {
      entry->verdict = entry->reported;
    }
  });
  _snapshot.set_totality(Totality::No);
}

bool SafepointTracer::trace() {
  if (_scope == Scope::Owners) {
    follow_owners();
    return true;
  }
  SafepointHost host;
  if (_snapshot.totality() == Totality::UnlessFinalized) {
    _snapshot.set_totality(HeldFinalizers::are_all(&_snapshot, &host, &_memory) ? Totality::Yes : Totality::No);
  }
  WakeStage stage(&_snapshot, &host, &_memory, WaitVerdict::Suspect);
  PaintGang gang(Universe::heap()->safepoint_workers(), _snapshot.watches(), &_memory);
  stage.set_gang(&gang);
  auto reach = [&](oop root) { stage.reach(root); };

  SafepointRoots::hold_back_finalizers(&_memory.map);
  stage.release_awake();
  SafepointRoots::classes_do(reach);
  SafepointRoots::globals_do(reach);
  _snapshot.roots()->list_do(_other_roots, reach);
  if (stage.is_over()) {
    return stage.has_succeeded();
  }
  SafepointRoots::weak_handles_do(reach);
  finalizers_do(reach);  // those that are due
  if (!stage.reach_through_collector() || (stage.end_probes() && !stage.reach_through_collector()) ||
      !stage.strand()) {
    return false;
  }
  Attribution::run(&_snapshot, &host, &_memory);
  return stage.has_succeeded();
}

void SafepointTracer::explain() {
  bool any = false;
  _snapshot.entries_do([&](ThreadEntry* entry) {
    if (!entry->awake && !entry->is_stuck() && ApplicationThreads::contains(entry->thread)) {
      entry->set(ThreadEntry::Wanted);
      any = true;
    }
  });
  if (any && _memory.map.reserve(reserved_heap())) {
    PathFinder(&_snapshot, &_memory.map, &_paths).find(_other_roots);
  }
}

bool SafepointTracer::run_at_safepoint(JavaThread* requester) {
  ResourceMark rm;
  Ticks start = Ticks::now();
  bool succeeded = take_snapshot(requester) && trace();
  if (succeeded) {
    _snapshot.apply_total_deadlock();
    if (_scope == Scope::Paths) {
      explain();
    }
  }
  OopMapCache::cleanup_old_entries();
  _paused += Ticks::now() - start;
  return succeeded;
}

// What does not fit makes an attempt fail, and the tables grow for the next.
bool SafepointTracer::run() {
  const int MaxAttempts = 12;
  const int SpareThreads = 16;
  for (int attempt = 1; attempt <= MaxAttempts; attempt++) {
    if (!_snapshot.reserve(Threads::number_of_threads() + SpareThreads * attempt * attempt) ||
        !_memory.reserve(reserved_heap())) {
      break;
    }
    VM_DeadlockCheck operation(this);
    VMThread::execute(&operation);
    if (operation.succeeded()) {
      log_info(deadlock)("Safepoint check%s: paused %.3fms in %d attempt(s)",
                         _scope == Scope::Owners ? " of owners" : "", _paused.seconds() * MILLIUNITS, attempt);
      _snapshot.log_verdicts();
      return true;
    }
  }
  return false;
}

SafepointCheck::SafepointCheck(SafepointTracer::Scope scope) :
  _tracer(new (std::nothrow) SafepointTracer(scope)), _succeeded(_tracer != NULL && _tracer->run()) {}
