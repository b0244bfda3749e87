/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.hpp"
#include "classfile/vmClasses.hpp"
#include "classfile/vmSymbols.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/g1/g1DeadlockCheck.hpp"
#include "deadlock/library/applicationThreads.hpp"
#include "deadlock/service/detectorThread.hpp"
#include "deadlock/service/findingVerifier.hpp"
#include "deadlock/service/javaReporter.hpp"
#include "deadlock/service/waitFactory.hpp"
#include "gc/shared/gc_globals.hpp"
#include "logging/log.hpp"
#include "memory/resourceArea.hpp"
#include "memory/universe.hpp"
#include "oops/oop.inline.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/interfaceSupport.inline.hpp"
#include "runtime/javaCalls.hpp"
#include "runtime/mutexLocker.hpp"
#include "runtime/nonJavaThread.hpp"

// The interval is manageable, and threads start waiting without telling anyone.
static const jlong MaxRestMillis = MILLIUNITS;
static const jlong RetryMillis = 100;

DetectorThread* DetectorThread::_instance = NULL;
Monitor*        DetectorThread::_lock = NULL;
bool            DetectorThread::_is_woken = false;

DetectorThread::DetectorThread(G1DeadlockCheck* g1) :
  JavaThread(&entry), _g1(g1), _checks(), _hints(), _cpu_millis_at_force(0), _reported_count(0),
  _has_warned(false) {}

void DetectorThread::initialize(TRAPS) {
  Handle name = java_lang_String::create_from_str("Deadlock Detector", CHECK);
  Handle thread_obj = JavaCalls::construct_new_instance(vmClasses::Thread_klass(),
                                                        vmSymbols::threadgroup_string_void_signature(),
                                                        Handle(THREAD, Universe::system_thread_group()), name, CHECK);
  _lock = new Monitor(Mutex::leaf, "DeadlockDetector_lock", true, Mutex::_safepoint_check_never);
  _instance = new DetectorThread(UseG1GC ? G1DeadlockCheck::create(&wake) : NULL);
  JavaThread::vm_exit_on_osthread_failure(_instance);
  SafepointTracer::set_bystander(_instance);
  _instance->arm_g1();
  JavaThread::start_internal_daemon(THREAD, _instance, thread_obj, NearMaxPriority);
}

void DetectorThread::wake() {
  MonitorLocker lock(_lock, Mutex::_no_safepoint_check_flag);
  _is_woken = true;
  lock.notify();
}

void DetectorThread::entry(JavaThread* thread, TRAPS) {
  DetectorThread* self = static_cast<DetectorThread*>(thread);
  while (true) {
    self->rest();
    ResourceMark rm(THREAD);
    HandleMark hm(THREAD);
    self->serve(THREAD);
    if (HAS_PENDING_EXCEPTION) {
      // Nothing has been marked as reported, so the next check tries again.
      const char* exception = PENDING_EXCEPTION->klass()->external_name();
      CLEAR_PENDING_EXCEPTION;
      self->note_failure(exception);
    }
  }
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

  ThreadBlockInVM blocked(this);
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
}

void DetectorThread::arm_g1() {
  if (_g1 != NULL && !_g1->arm()) {
    note_failure("no native memory for the tables");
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
      FindingVerifier::verify(this, _g1->snapshot());
    }
    oop result = WaitFactory(_g1->snapshot(), NULL, false).create_all(THREAD);
    waits = Handle(THREAD, result);
  }
  _g1->log();
  _g1->set_state(G1DeadlockCheck::State::Unarmed);
  arm_g1();

  if (waits.not_null()) {
    report(waits, TracerKind::G1, CHECK);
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
    return note_failure("no native memory for the tables");
  }
  report(Handle(THREAD, waits), TracerKind::Safepoint, CHECK);
}

void DetectorThread::report(Handle waits, TracerKind tracer, TRAPS) {
  JavaReporter::report(waits, tracer, CheckTrigger::Cycle, CHECK);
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
