/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/symbolTable.hpp"
#include "classfile/systemDictionary.hpp"
#include "deadlock/base/deadlock_globals.hpp"
#include "deadlock/cycles/cycleWatcher.hpp"
#include "deadlock/deadlockDetector.hpp"
#include "deadlock/library/applicationThreads.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/library/jdkMethods.hpp"
#include "deadlock/recorder/syncRecorder.hpp"
#include "deadlock/service/deadlockDCmd.hpp"
#include "deadlock/service/detectorThread.hpp"
#include "deadlock/service/javaReporter.hpp"
#include "deadlock/trace/safepointTracer.hpp"
#include "deadlock/waits/startSite.hpp"
#include "gc/shared/gc_globals.hpp"
#include "memory/resourceArea.hpp"
#include "oops/oop.inline.hpp"
#include "runtime/atomic.hpp"
#include "runtime/globals_extension.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/init.hpp"
#include "runtime/java.hpp"
#include "runtime/vframe.inline.hpp"
#include "utilities/defaultStream.hpp"

bool DeadlockDetector::ergo_initialize() {
  SyncRecorder::ergo_initialize();
  bool is_supported = !UseZGC && !UseShenandoahGC;
  bool has_interval = !FLAG_IS_DEFAULT(PartialDeadlockInterval);
  bool has_threshold = !FLAG_IS_DEFAULT(LongWaitThreshold) && LongWaitThreshold > 0;
  const char* format = PartialDeadlockReportFormat == NULL ? "" : PartialDeadlockReportFormat;
  bool is_json = strcmp(format, "json") == 0;
  if (!is_json && strcmp(format, "text") != 0) {
    jio_fprintf(defaultStream::error_stream(), "-XX:PartialDeadlockReportFormat must be text or json, not \"%s\".\n",
                format);
    return false;
  }
  // These would do nothing by themselves.
  if (FLAG_IS_DEFAULT(ReportPartialDeadlocks) &&
      (ExitOnPartialDeadlock || RecoverPartialDeadlocks || has_threshold || is_json ||
       PartialDeadlockReportFile != NULL || (has_interval && is_supported))) {
    FLAG_SET_ERGO(ReportPartialDeadlocks, true);
  }
  if (has_interval && FLAG_IS_DEFAULT(ReportPartialDeadlocks)) {
    warning("-XX:PartialDeadlockInterval has no effect with ZGC or Shenandoah");
  }
  if (ReportPartialDeadlocks && !is_supported) {
    jio_fprintf(defaultStream::error_stream(),
                "-XX:+ReportPartialDeadlocks does not work with %s. Use G1, Parallel or Serial.\n",
                UseZGC ? "ZGC" : "Shenandoah");
    return false;
  }
  return true;
}

void DeadlockDetector::initialize(TRAPS) {
  if (DumpSharedSpaces) {
    return;
  }
  if (VerifyPartialDeadlocks) {
    JdkMethods::verify(CHECK);
  }
  TempNewSymbol hooks = SymbolTable::new_symbol("java/util/concurrent/RecordedTasks");
  Klass* hooks_klass = SystemDictionary::resolve_or_fail(hooks, true, CHECK);
  hooks_klass->initialize(CHECK);
  SyncRecorder::initialize(CHECK);
  if (PartialDeadlockSuppressions != NULL || DeadlockApplicationPackages != NULL ||
      (ReportPartialDeadlocks && PartialDeadlockReportFile != NULL)) {
    ResourceMark rm(THREAD);
    const char* error = JavaReporter::initialize(CHECK);
    if (error != NULL) {
      vm_exit_during_initialization(error);
    }
  }
  if (ReportPartialDeadlocks) {
    start(CHECK);
  }
  if (ThrowOnDeadlock) {
    CycleWatcher::initialize(CHECK);
  }
}

bool DeadlockDetector::is_running() {
  return Atomic::load(&ReportPartialDeadlocks) && DetectorThread::is_started();
}

// Only the first of several threads starts the detector.
void DeadlockDetector::start(TRAPS) {
  static volatile bool is_claimed = false;
  JdkLayout::initialize(CHECK);
  JavaReporter::prepare_hooks(CHECK);
  if (!Atomic::cmpxchg(&is_claimed, false, true)) {
    DetectorThread::initialize(THREAD);
    Atomic::store(&is_claimed, !HAS_PENDING_EXCEPTION);
  }
}

static JVMFlag::Error refuse_to_report(const char* reason, FormatBuffer<80>& message) {
  message.print("cannot report: %s", reason);
  FLAG_SET_ERGO(ReportPartialDeadlocks, false);
  FLAG_SET_ERGO(RecoverPartialDeadlocks, false);
  return JVMFlag::VIOLATES_CONSTRAINT;
}

// The detector's thread notices by itself that a flag is off.
JVMFlag::Error DeadlockDetector::flag_changed(const JVMFlag* flag, FormatBuffer<80>& message) {
  bool is_ours = flag == JVMFlag::flag_from_enum(FLAG_MEMBER_ENUM(ReportPartialDeadlocks)) ||
                 flag == JVMFlag::flag_from_enum(FLAG_MEMBER_ENUM(RecoverPartialDeadlocks));
  if (!is_ours || !flag->get_bool()) {
    return JVMFlag::SUCCESS;
  }
  if (!SafepointTracer::supports_collector()) {
    return refuse_to_report("checks need G1, Parallel or Serial", message);
  }
  JavaThread* THREAD = JavaThread::current();
  ResourceMark rm(THREAD);
  HandleMark hm(THREAD);
  start(THREAD);
  if (HAS_PENDING_EXCEPTION) {
    const char* exception = PENDING_EXCEPTION->klass()->external_name();
    CLEAR_PENDING_EXCEPTION;
    return refuse_to_report(exception, message);
  }
  FLAG_SET_MGMT(ReportPartialDeadlocks, true);
  DetectorThread::check_again(0);
  return JVMFlag::SUCCESS;
}

void DeadlockDetector::thread_starting(JavaThread* current, JavaThread* thread) {
  // The tables have more spare entries than this, so they keep up with a burst of new threads.
  const uint StartsPerResize = 32;
  static volatile uint starts = 0;
  SyncRecorder::thread_starting(current, thread);
  if (is_running()) {
    thread->wait_record()->set_start_site(new (std::nothrow) StartSite(current));
    if (Atomic::add(&starts, 1u) % StartsPerResize == 0) {
      DetectorThread::wake();
    }
  }
}

void DeadlockDetector::thread_ended() {
  if (ThrowOnDeadlock) {
    CycleWatcher::poke();  // The thread may have left a lock locked.
  }
}

// A freed thread may end the program before the detector has told of its recovery.
void DeadlockDetector::check_at_exit(JavaThread* current) {
  DeadlocksDCmd::await_answer(current);
  if (is_running() && (RecoverPartialDeadlocks || ApplicationThreads::any_waiting(0, true))) {
    DetectorThread::check_at_exit(current);
  }
}

static bool is_detector_class(const Symbol* name) {
  return name != NULL && name->starts_with("jdk/internal/deadlock/");
}

bool DeadlockDetector::is_own_class_load(const Symbol* name, Handle loader) {
  if (loader.not_null() || !is_init_completed()) {
    return false;
  }
  if (is_detector_class(name)) {
    return true;
  }
  JavaThread* current = JavaThread::current();
  ResourceMark rm(current);
  for (vframeStream frames(current); !frames.at_end(); frames.next()) {
    if (is_detector_class(frames.method()->klass_name())) {
      return true;
    }
  }
  return false;
}

void DeadlockDetector::print_verdict(const JavaThread* thread, outputStream* out) {
  WaitVerdict verdict = thread->wait_record()->reported();
  if (verdict == WaitVerdict::Dead) {
    out->print_cr("\t- proven dead: nothing in the program can wake this thread");
  } else if (verdict == WaitVerdict::Stranded) {
    out->print_cr("\t- proven stranded: nothing in the program can signal this thread, "
                  "short of an act on a starved pool");
  }
}
