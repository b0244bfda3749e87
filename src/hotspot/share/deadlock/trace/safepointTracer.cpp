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

SafepointTracer::SafepointTracer(Explain explain) :
    _explain(explain), _snapshot(TracerKind::Safepoint), _other_roots(RootTable::Empty) {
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

bool SafepointTracer::trace() {
  SafepointHost host;
  WakeStage stage(&_snapshot, &host, &_memory, WaitVerdict::Suspect);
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
  if (!stage.reach_through_collector() || !stage.strand()) {
    return false;
  }
  Attribution::run(&_snapshot, &host, &_memory);
  return stage.has_succeeded();
}

void SafepointTracer::explain() {
  bool any = false;
  _snapshot.entries_do([&](ThreadEntry* entry) {
    bool is_hint = _explain == Explain::LongWaits && ApplicationThreads::needs_hint(entry->thread);
    bool is_asked_for = _explain == Explain::All && ApplicationThreads::contains(entry->thread);
    if (is_hint && entry->awake && entry->thread->wait_record()->is_asleep(entry->thread)) {
      entry->thread->wait_record()->set_hinted(entry->epoch);  // Nothing to say, now or later.
    } else if ((is_hint || is_asked_for) && !entry->awake && !entry->is_stuck()) {
      entry->flags |= ThreadEntry::Wanted | (is_hint ? ThreadEntry::Hint : 0);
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
    if (_explain != Explain::None) {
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
      log_info(deadlock)("Safepoint check: paused %.3fms in %d attempt(s)", _paused.seconds() * MILLIUNITS, attempt);
      _snapshot.log_verdicts();
      return true;
    }
  }
  return false;
}

SafepointCheck::SafepointCheck(SafepointTracer::Explain explain) :
  _tracer(new (std::nothrow) SafepointTracer(explain)), _succeeded(_tracer != NULL && _tracer->run()) {}
