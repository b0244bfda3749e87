/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/applicationThreads.hpp"
#include "deadlock/attribution.hpp"
#include "deadlock/deadlock_globals.hpp"
#include "deadlock/detectorThread.hpp"
#include "deadlock/safepointRoots.inline.hpp"
#include "deadlock/safepointTracer.hpp"
#include "deadlock/threadRootScanner.hpp"
#include "deadlock/waitFactory.hpp"
#include "deadlock/wakeStage.hpp"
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
    SafepointRoots::finalizers_do([&](oop finalizer) {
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
    if (DetectorThread::is(thread)) {
      continue;  // It holds the threads and blockers that it is reporting, and wakes none of them.
    }
    scanner.scan(thread);
    if (_snapshot.entry_of(thread) == NULL && thread->threadObj() != NULL) {
      keep(thread->threadObj());
    }
  }
  _snapshot.finish(requester);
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
  SafepointRoots::finalizers_do(reach);  // those that are due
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
    if (is_hint && entry->awake) {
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
SafepointTracer* SafepointTracer::check(Explain explain) {
  const int MaxAttempts = 12;
  const int SpareThreads = 16;
  SafepointTracer* tracer = new (std::nothrow) SafepointTracer(explain);
  for (int attempt = 1; tracer != NULL && attempt <= MaxAttempts; attempt++) {
    if (!tracer->_snapshot.reserve(Threads::number_of_threads() + SpareThreads * attempt * attempt) ||
        !tracer->_memory.reserve(reserved_heap())) {
      break;
    }
    VM_DeadlockCheck operation(tracer);
    VMThread::execute(&operation);
    if (operation.succeeded()) {
      log_info(deadlock)("Safepoint check: paused %.3fms in %d attempt(s)",
                         tracer->_paused.seconds() * MILLIUNITS, attempt);
      tracer->_snapshot.log_verdicts();
      return tracer;
    }
  }
  delete tracer;
  return NULL;
}

oop SafepointTracer::find_waits(Explain explain, bool is_request, Tickspan* paused, TRAPS) {
  SafepointTracer* tracer = check(explain);
  if (tracer == NULL) {
    return NULL;
  }
  if (paused != NULL) {
    *paused = tracer->_paused;
  }
  oop waits = WaitFactory(&tracer->_snapshot, &tracer->_paths, is_request).create_all(THREAD);
  delete tracer;
  return waits;
}
