/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/base/deadlockServiceThread.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/base/patientWriter.hpp"
#include "deadlock/cycles/cycleCandidates.hpp"
#include "deadlock/g1/g1DeadlockCheck.hpp"
#include "deadlock/service/detectorThread.hpp"
#include "deadlock/service/findingVerifier.hpp"
#include "deadlock/service/javaReporter.hpp"
#include "deadlock/service/waitFactory.hpp"
#include "gc/shared/gc_globals.hpp"
#include "logging/log.hpp"
#include "memory/resourceArea.hpp"
#include "oops/oop.inline.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/interfaceSupport.inline.hpp"
#include "runtime/java.hpp"
#include "runtime/mutexLocker.hpp"
#include "runtime/nonJavaThread.hpp"

static const char* const NoMemory = "no native memory for the tables";

DetectorThread*      DetectorThread::_instance = NULL;
JavaThread* volatile DetectorThread::_thread = NULL;
Monitor*             DetectorThread::_lock = NULL;
bool                 DetectorThread::_is_woken = false;
volatile uint        DetectorThread::_exits_requested = 0;
volatile uint        DetectorThread::_exits_served = 0;
volatile bool        DetectorThread::_is_halting = false;
volatile bool        DetectorThread::_has_backlog = false;

// A stall is judged by several looks.
static jlong look_millis() {
  const jlong LooksPerThreshold = 6;
  const jlong MinMillis = 20;
  const jlong MaxMillis = MILLIUNITS;
  return LongWaitThreshold == 0 ? MaxMillis : clamp(LongWaitThreshold / LooksPerThreshold, MinMillis, MaxMillis);
}

DetectorThread::DetectorThread(G1DeadlockCheck* g1) :
  _g1(g1), _schedule(), _owners_budget(), _checked_candidates(0),
  _next_look_millis(CheckSchedule::now_millis() + look_millis()), _cpu_millis_at_force(0), _has_warned(false) {}

void DetectorThread::initialize(TRAPS) {
  if (_instance == NULL) {
    _lock = new Monitor(Mutex::leaf, "DeadlockDetector_lock", true, Mutex::_safepoint_check_never);
    _instance = new DetectorThread(UseG1GC ? G1DeadlockCheck::create(&wake) : NULL);
    _instance->arm_g1();
  }
  JavaThread* thread = DeadlockServiceThread::start("Deadlock Detector", &entry, CHECK);
  Atomic::release_store(&_thread, thread);
}

void DetectorThread::check_again(jlong millis) {
  if (is_started()) {
    _instance->_schedule.check_again(millis);
    wake();
  }
}

void DetectorThread::wake() {
  MonitorLocker lock(_lock, Mutex::_no_safepoint_check_flag);
  _is_woken = true;
  lock.notify();
}

// A tick ends with a safepoint check, so a pause of any length counts as one.
void DetectorThread::check_at_exit(JavaThread* current) {
  const int TickMillis = 5;
  const int MaxIdleTicks = 5 * MILLIUNITS / TickMillis;
  const int MaxTicks = 30 * MILLIUNITS / TickMillis;

  uint ticket = Atomic::add(&_exits_requested, 1u);
  wake();
  jlong cpu_time = 0;
  for (int ticks = 0, idle_ticks = 0; Atomic::load_acquire(&_exits_served) < ticket; ticks++) {
    ThreadBlockInVM blocked(current);
    if ((ticks >= MaxTicks || idle_ticks >= MaxIdleTicks) && !Atomic::load(&_is_halting)) {
      return PatientWriter::warn("Deadlock detector warning: the check at exit did not finish; the VM ends without it");
    }
    os::naked_short_sleep(TickMillis);
    jlong before = cpu_time;
    cpu_time = os::thread_cpu_time(_thread);
    idle_ticks = cpu_time == before ? idle_ticks + 1 : 0;
  }
}

void DetectorThread::halt(JavaThread* current) {
  const int DeadlockExitStatus = 3;
  Atomic::store(&_is_halting, true);
  before_exit(current, true);
  vm_exit(DeadlockExitStatus);
}

void DetectorThread::entry(JavaThread* thread, TRAPS) {
  SafepointTracer::set_bystander(thread);
  while (true) {
    ResourceMark rm(THREAD);
    _instance->rest();
    HandleMark hm(THREAD);
    if (Atomic::load(&_exits_requested) != _exits_served) {
      _instance->serve_exit(THREAD);
    } else if (Atomic::load(&ReportPartialDeadlocks)) {
      _instance->serve(THREAD);
    } else {
      _instance->stand_by();
    }
    if (HAS_PENDING_EXCEPTION) {
      // Nothing has been marked as reported, so the next check tries again.
      const char* exception = PENDING_EXCEPTION->klass()->external_name();
      CLEAR_PENDING_EXCEPTION;
      _instance->note_failure(exception);
    }
  }
}

// Reporting has been turned off. G1 does not check again until it is armed again.
void DetectorThread::stand_by() {
  if (_g1 != NULL && _g1->state() == G1DeadlockCheck::State::Done) {
    _g1->set_state(G1DeadlockCheck::State::Unarmed);
  }
  _next_look_millis = CheckSchedule::now_millis() + MILLIUNITS;
}

void DetectorThread::serve_exit(TRAPS) {
  uint ticket = Atomic::load(&_exits_requested);
  oop waits = WaitFactory::check(SafepointTracer::Scope::Heap, false, NULL, THREAD);
  if (waits != NULL) {
    report(Handle(THREAD, waits), TracerKind::Safepoint, CheckTrigger::Exit, THREAD);
  }
  if (waits == NULL || HAS_PENDING_EXCEPTION) {
    log_warning(deadlock)("The deadlock check at exit failed: %s",
                          HAS_PENDING_EXCEPTION ? PENDING_EXCEPTION->klass()->external_name() : NoMemory);
    CLEAR_PENDING_EXCEPTION;
  }
  Atomic::release_store(&_exits_served, ticket);
}

void DetectorThread::rest() {
  jlong millis = clamp(_next_look_millis - CheckSchedule::now_millis(), jlong(1), _schedule.rest_millis());
  log_trace(deadlock)("The detector rests for up to " JLONG_FORMAT " ms", millis);

  ThreadBlockInVM blocked(JavaThread::current());
  MonitorLocker lock(_lock, Mutex::_no_safepoint_check_flag);
  if (!_is_woken) {
    lock.wait(millis);
  }
  _is_woken = false;
}

// What the collector's threads have used so far. A forced cycle is charged with the young pauses during it.
// gc_threads_do would also give threads that have not started, or have ended with the VM's shutdown.
static jlong collector_cpu_millis() {
  jlong nanos = 0;
  for (NonJavaThread::Iterator threads; !threads.end(); threads.step()) {
    Thread* thread = threads.current();
    if (thread->is_GC_task_thread() || thread->is_ConcurrentGC_thread() || thread->is_VM_thread()) {
      nanos += MAX2(os::thread_cpu_time(thread), jlong(0));
    }
  }
  return nanos / NANOUNITS_PER_MILLIUNIT;
}

void DetectorThread::serve(TRAPS) {
  if (_g1 != NULL && _g1->state() == G1DeadlockCheck::State::Done) {
    report_g1(CHECK);
  }
  arm_g1();
  if (CheckSchedule::now_millis() >= _next_look_millis) {
    look(THREAD);
    check_owners(CHECK);
  }
  force_check(CHECK);
  if (Atomic::cmpxchg(&_has_backlog, true, false)) {
    JavaReporter::flush(CHECK);
  }
}

// The checks go on without it.
void DetectorThread::look(TRAPS) {
  HandleMark hm(THREAD);
  JavaReporter::look(THREAD);
  _next_look_millis = CheckSchedule::now_millis() + look_millis();
  _schedule.set_knows_news(!HAS_PENDING_EXCEPTION);
  if (HAS_PENDING_EXCEPTION) {
    log_debug(deadlock)("The look at the threads failed: %s", PENDING_EXCEPTION->klass()->external_name());
    CLEAR_PENDING_EXCEPTION;
  }
}

static uint64_t lasting_candidates(TRAPS) {
  HandleMark hm(THREAD);
  CycleCandidates candidates(CHECK_0);
  return candidates.lasting_hash();
}

// A cycle of owners needs no trace. If the heap is small, a trace has found it by now, and has told more.
void DetectorThread::check_owners(TRAPS) {
  if (!CheckSchedule::is_default() || !_owners_budget.allows_check()) {
    return;
  }
  uint64_t candidates = lasting_candidates(CHECK);
  if (candidates != 0 && candidates != _checked_candidates) {
    log_info(deadlock)("Forcing a check of owners, because a lock's owner waits for a lock itself, or has ended");
    check_at_safepoint(SafepointTracer::Scope::Owners, CHECK);
  }
  _checked_candidates = candidates;
}

void DetectorThread::force_check(TRAPS) {
  const char* reason = _g1 == NULL || _g1->can_force_cycle() ? _schedule.why_due() : NULL;
  if (reason == NULL) {
    return;
  }
  log_info(deadlock)("Forcing a check, because %s", reason);
  if (_g1 == NULL) {
    check_at_safepoint(SafepointTracer::Scope::Heap, CHECK);
  } else {
    _cpu_millis_at_force = collector_cpu_millis();
    _g1->force_cycle();
  }
}

void DetectorThread::arm_g1() {
  if (_g1 != NULL && !_g1->arm()) {
    note_failure(NoMemory);
  }
}

void DetectorThread::report_g1(TRAPS) {
  HandleMark hm(THREAD);
  // A cycle that young objects kept from judging an old wait does not put off the forced one.
  if (_g1->is_forced()) {
    _schedule.charge(collector_cpu_millis() - _cpu_millis_at_force);
    _schedule.checked();
  } else if (_g1->is_conclusive() && _g1->longest_young_wait() < _schedule.patience_millis()) {
    _schedule.checked();
  }
  bool may_be_total = _g1->is_conclusive() && _g1->snapshot()->totality() == Totality::UnlessFinalized;
  Handle waits;
  if (_g1->is_conclusive() && !may_be_total) {
    _g1->snapshot()->apply_total_deadlock();
    if (VerifyPartialDeadlocks) {
      FindingVerifier::verify(THREAD, _g1->snapshot());
    }
    oop result = WaitFactory(_g1->snapshot(), NULL, false).create_all(THREAD);
    waits = Handle(THREAD, result);
  }
  _g1->log();
  _g1->set_state(G1DeadlockCheck::State::Unarmed);
  arm_g1();

  if (waits.not_null()) {
    report(waits, TracerKind::G1, CheckTrigger::Cycle, CHECK);
  }
  // Marking cannot tell who holds an object. No thread runs, so a pause holds none up.
  if (may_be_total) {
    log_info(deadlock)("Forcing a check, because only finalizers keep the deadlock from being total");
    check_at_safepoint(SafepointTracer::Scope::Heap, CHECK);
  }
}

void DetectorThread::check_at_safepoint(SafepointTracer::Scope scope, TRAPS) {
  HandleMark hm(THREAD);
  Tickspan paused;
  oop waits = WaitFactory::check(scope, false, &paused, THREAD);
  // A pause takes all the CPUs from the application.
  jlong cpu_millis = paused.microseconds() * os::initial_active_processor_count() / 1000;
  if (scope == SafepointTracer::Scope::Owners) {
    _owners_budget.charge(cpu_millis);
  } else {
    _schedule.charge(cpu_millis);
    _schedule.checked();
  }
  if (HAS_PENDING_EXCEPTION) {
    return;
  }
  if (waits == NULL) {
    return note_failure(NoMemory);
  }
  report(Handle(THREAD, waits), TracerKind::Safepoint, CheckTrigger::Cycle, CHECK);
}

void DetectorThread::report(Handle waits, TracerKind tracer, CheckTrigger trigger, TRAPS) {
  JavaReporter::report(waits, tracer, trigger, CHECK);
  _schedule.reported();
}

void DetectorThread::note_failure(const char* what) {
  if (_has_warned) {
    log_debug(deadlock)("The check failed again: %s", what);
  } else {
    log_warning(deadlock)("A deadlock check failed, and will be tried again: %s", what);
    _has_warned = true;
  }
}
