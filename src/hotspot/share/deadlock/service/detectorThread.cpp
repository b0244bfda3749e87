/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/base/deadlockServiceThread.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/base/patientWriter.hpp"
#include "deadlock/g1/g1DeadlockCheck.hpp"
#include "deadlock/library/applicationThreads.hpp"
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

// The interval is manageable, and threads start waiting without telling anyone.
static const jlong MaxRestMillis = MILLIUNITS;
static const jlong RetryMillis = 100;

static const char* const NoMemory = "no native memory for the tables";

DetectorThread* DetectorThread::_instance = NULL;
JavaThread*     DetectorThread::_thread = NULL;
Monitor*        DetectorThread::_lock = NULL;
bool            DetectorThread::_is_woken = false;
volatile uint   DetectorThread::_exits_requested = 0;
volatile uint   DetectorThread::_exits_served = 0;
volatile bool   DetectorThread::_is_halting = false;
volatile bool   DetectorThread::_has_backlog = false;

DetectorThread::DetectorThread(G1DeadlockCheck* g1) :
  _g1(g1), _checks(), _hints(), _cpu_millis_at_force(0), _reported_count(0), _has_warned(false) {}

void DetectorThread::initialize(TRAPS) {
  _lock = new Monitor(Mutex::leaf, "DeadlockDetector_lock", true, Mutex::_safepoint_check_never);
  _instance = new DetectorThread(UseG1GC ? G1DeadlockCheck::create(&wake) : NULL);
  _instance->arm_g1();
  _thread = DeadlockServiceThread::start("Deadlock Detector", &entry, CHECK);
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
    _instance->rest();
    ResourceMark rm(THREAD);
    HandleMark hm(THREAD);
    if (Atomic::load(&_exits_requested) != _exits_served) {
      _instance->serve_exit(THREAD);
    } else {
      _instance->serve(THREAD);
    }
    if (HAS_PENDING_EXCEPTION) {
      // Nothing has been marked as reported, so the next check tries again.
      const char* exception = PENDING_EXCEPTION->klass()->external_name();
      CLEAR_PENDING_EXCEPTION;
      _instance->note_failure(exception);
    }
  }
}

void DetectorThread::serve_exit(TRAPS) {
  uint ticket = Atomic::load(&_exits_requested);
  oop waits = WaitFactory::check(SafepointTracer::Explain::None, false, NULL, THREAD);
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
  jlong millis = MaxRestMillis;
  jlong interval = _checks.interval_millis();
  if (interval > 0) {
    jlong until_due = interval - _checks.millis_since_check();
    millis = MIN2(millis, until_due > 0 ? until_due : MIN2(interval, is_check_due() ? RetryMillis : MaxRestMillis));
  }
  if (LongWaitThreshold > 0) {
    millis = MIN2(millis, MAX2(jlong(LongWaitThreshold) / 2, jlong(1)));
  }
  log_trace(deadlock)("The detector rests for up to " JLONG_FORMAT " ms", millis);

  ThreadBlockInVM blocked(JavaThread::current());
  MonitorLocker lock(_lock, Mutex::_no_safepoint_check_flag);
  if (!_is_woken) {
    lock.wait(millis);
  }
  _is_woken = false;
}

// When a reported thread gets away, one more check brings the counts of stuck threads up to date.
bool DetectorThread::is_check_due() const {
  jlong interval = _checks.interval_millis();
  return interval > 0 && _checks.millis_since_check() >= interval &&
         (ApplicationThreads::any_waiting(MIN2(interval / 2, MaxRestMillis), false) ||
          ApplicationThreads::reported_count() != _reported_count);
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
  if (_g1 != NULL) {
    if (_g1->state() == G1DeadlockCheck::State::Done) {
      report_g1(CHECK);
    }
    arm_g1();
    if (_g1->state() == G1DeadlockCheck::State::Armed && is_check_due()) {
      _cpu_millis_at_force = collector_cpu_millis();
      _g1->force_cycle();
    }
  } else if (is_check_due()) {
    check_at_safepoint(SafepointTracer::Explain::None, &_checks, CHECK);
  }

  if (LongWaitThreshold > 0 && _hints.millis_since_check() >= _hints.budget_millis() &&
      ApplicationThreads::any_needs_hint()) {
    check_at_safepoint(SafepointTracer::Explain::LongWaits, &_hints, CHECK);
  }
  if (Atomic::cmpxchg(&_has_backlog, true, false)) {
    JavaReporter::flush(CHECK);
  }
}

void DetectorThread::arm_g1() {
  if (_g1 != NULL && !_g1->arm()) {
    note_failure(NoMemory);
  }
}

void DetectorThread::report_g1(TRAPS) {
  // A cycle that young objects kept from judging an old wait does not put off the forced one.
  if (_g1->is_forced()) {
    _checks.set_cost(collector_cpu_millis() - _cpu_millis_at_force);
    _checks.checked();
  } else if (_g1->is_conclusive() && _g1->longest_young_wait() < _checks.interval_millis()) {
    _checks.checked();
  }

  Handle waits;
  if (_g1->is_conclusive()) {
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
}

void DetectorThread::check_at_safepoint(SafepointTracer::Explain explain, CheckSchedule* schedule, TRAPS) {
  Tickspan paused;
  oop waits = WaitFactory::check(explain, false, &paused, THREAD);
  schedule->checked();
  // A pause takes all the CPUs from the application.
  schedule->set_cost(paused.microseconds() * os::initial_active_processor_count() / 1000);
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
  _reported_count = ApplicationThreads::reported_count();
}

void DetectorThread::note_failure(const char* what) {
  if (_has_warned) {
    log_debug(deadlock)("The check failed again: %s", what);
  } else {
    log_warning(deadlock)("A deadlock check failed, and will be tried again: %s", what);
    _has_warned = true;
  }
}
