/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.inline.hpp"
#include "classfile/symbolTable.hpp"
#include "classfile/systemDictionary.hpp"
#include "deadlock/base/jdkClasses.hpp"
#include "deadlock/base/pathPattern.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/library/ownership.hpp"
#include "deadlock/recorder/objectSerial.hpp"
#include "deadlock/recorder/recordingFile.hpp"
#include "deadlock/recorder/siteTable.hpp"
#include "deadlock/recorder/steering.hpp"
#include "deadlock/recorder/syncRecorder.hpp"
#include "deadlock/recorder/threadRecorder.hpp"
#include "memory/resourceArea.hpp"
#include "oops/oop.inline.hpp"
#include "runtime/globals_extension.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/interfaceSupport.inline.hpp"
#include "runtime/java.hpp"
#include "runtime/jniHandles.inline.hpp"
#include "runtime/objectMonitor.inline.hpp"
#include "runtime/synchronizer.hpp"
#include "runtime/task.hpp"
#include "runtime/vframe.inline.hpp"

using LockKind = ThreadRecorder::LockKind;

static RecordingFile* file = NULL;
static volatile bool is_recording = false;
static THREAD_LOCAL ThreadRecorder* thread_recorder = NULL;

// What a killed VM loses is the time since this last ran.
class RecordingFlusher : public PeriodicTask {
public:
  RecordingFlusher() : PeriodicTask(100) {}

  void task() override {
    if (ObjectSerial::is_exhausted()) {
      file->close("the program has used up the identity hashes, which name its objects");
    } else if (file->is_open()) {
      file->flush();
    }
    if (!file->is_open()) {
      Atomic::store(&is_recording, false);
    }
  }
};

static ThreadRecorder* attach(JavaThread* current) {
  oop thread_obj = current->threadObj();
  // A thread that attaches through JNI has no id until its constructor ends.
  jlong id = thread_obj == NULL ? 0 : java_lang_Thread::thread_id(thread_obj);
  if (id != 0 && !current->is_exiting()) {
    ResourceMark rm(current);
    oop name = java_lang_Thread::name(thread_obj);
    thread_recorder = new (std::nothrow) ThreadRecorder(current, file, id,
                                                        name == NULL ? "" : java_lang_String::as_utf8_string(name));
    if (thread_recorder == NULL) {
      Atomic::store(&is_recording, false);
      ThreadBlockInVM blocked(current);
      file->close("no native memory for a thread's buffer");
    }
  }
  return thread_recorder;
}

// NULL if nothing is to be recorded. May reach a safepoint.
static inline ThreadRecorder* recorder_of(JavaThread* current) {
  if (!Atomic::load_acquire(&is_recording)) {
    return NULL;
  }
  ThreadRecorder* recorder = thread_recorder;
  return recorder != NULL ? recorder : attach(current);
}

void SyncRecorder::ergo_initialize() {
  if (is_enabled() && DumpSharedSpaces) {
    FLAG_SET_ERGO(DeadlockTraceFile, NULL);
    FLAG_SET_ERGO(DeadlockSteering, NULL);
  }
  if (is_enabled()) {
    // In the interpreter, this only means that locking calls the runtime. It also turns biased locking off.
    FLAG_SET_ERGO(UseHeavyMonitors, true);
  }
}

void SyncRecorder::initialize(TRAPS) {
  if (!is_enabled()) {
    return;
  }
  JdkLayout::initialize(CHECK);
  // A lock that was the first to use this class, with little stack left, could break it for all others.
  TempNewSymbol hooks = SymbolTable::new_symbol("jdk/internal/deadlock/recorder/Recorder");
  Klass* hooks_klass = SystemDictionary::resolve_or_fail(hooks, true, CHECK);
  hooks_klass->initialize(CHECK);
  if (DeadlockSteering != NULL) {
    Steering::initialize();
    return;
  }

  char path[JVM_MAXPATHLEN];
  if (!PathPattern::expand(DeadlockTraceFile, path, sizeof(path))) {
    vm_exit_during_initialization("The path in -XX:DeadlockTraceFile is too long");
  }
  if (!SiteTable::initialize()) {
    vm_exit_during_initialization("No native memory for -XX:DeadlockTraceFile");
  }
  file = RecordingFile::open(path);
  if (file != NULL && file->is_open()) {
    (new RecordingFlusher())->enroll();
    Atomic::release_store(&is_recording, true);
  }
}

void SyncRecorder::before_exit(JavaThread* current) {
  if (file != NULL) {
    Atomic::store(&is_recording, false);
    ThreadBlockInVM blocked(current);
    file->close(NULL);
  }
}

intptr_t SyncRecorder::next_hash() {
  intptr_t hash = ObjectSerial::next_hash();
  if (ObjectSerial::is_exhausted()) {
    Atomic::store(&is_recording, false);
  }
  return hash;
}

// The monitor is the current thread's, so it is not deflated at a safepoint.
void SyncRecorder::notifying(JavaThread* current, Handle obj, ObjectMonitor* monitor, bool all) {
  if (is_enabled() && monitor->is_entered(current) && monitor->first_waiter() != NULL) {
    if (ThreadRecorder* recorder = recorder_of(current)) {
      recorder->record(SyncEvent::Notify, obj, all ? NotifyAll : NotifyOldest);
    }
  }
}

void SyncRecorder::thread_starting(JavaThread* current, JavaThread* thread) {
  if (ThreadRecorder* recorder = recorder_of(current)) {
    Handle thread_obj(current, thread->threadObj());
    recorder->record(SyncEvent::Fork, thread_obj, java_lang_Thread::thread_id(thread_obj()));
  }
}

void SyncRecorder::thread_ending(JavaThread* current, bool daemon) {
  if (is_enabled() && thread_recorder != NULL) {
    HandleMark hm(current);
    if (ThreadRecorder* recorder = recorder_of(current)) {
      recorder->record(SyncEvent::EndThread, Handle(), daemon);
    }
    delete thread_recorder;
    thread_recorder = NULL;
  }
}

void SyncRecorder::outlived_all_threads(JavaThread* current) {
  if (ThreadRecorder* recorder = recorder_of(current)) {
    HandleMark hm(current);
    recorder->record(SyncEvent::LastThread, Handle(), 0);
  }
}

uint64_t RecordedEntry::begin() {
  if (_is_by_vm && !java_lang_ClassLoader::is_instance(_obj())) {
    return 0;
  }
  if (Steering::is_on() && !ObjectSynchronizer::current_thread_holds_lock(_current, _obj)) {
    Steering::pass(_current, Steering::Side::Before, !_is_by_vm);
    return 1;
  }
  ThreadRecorder* recorder = recorder_of(_current);
  return recorder == NULL ? 0 : recorder->entering(_obj, !_is_by_vm);
}

void RecordedEntry::end() {
  if (Steering::is_on()) {
    Steering::pass(_current, Steering::Side::After, !_is_by_vm);
  } else if (ThreadRecorder* recorder = recorder_of(_current)) {
    recorder->entered(_obj, _lock, !_is_by_vm);
  }
}

RecordedWait::RecordedWait(JavaThread* current, Handle obj, jlong millis) : _current(current), _obj(obj) {
  if (ThreadRecorder* recorder = recorder_of(_current)) {
    recorder->waiting(_obj, LockKind::Monitor, millis != 0);
  }
}

RecordedWait::~RecordedWait() {
  if (ThreadRecorder* recorder = recorder_of(_current)) {
    recorder->woke(_obj, LockKind::Monitor);
  }
}

void RecordedUse::begin() {
  if (Steering::is_on() && _klass->should_be_initialized() && !_klass->is_reentrant_initialization(_current) &&
      ClassRecorder::matters(_klass)) {
    Steering::pass(_current, Steering::Side::Before, false);
  }
}

void RecordedUse::end() {
  if (ThreadRecorder* recorder = is_jdk_class(_klass) ? NULL : recorder_of(_current)) {
    recorder->classes()->used(_klass);
  }
}

bool RecordedInitialization::begin() {
  if (!ClassRecorder::matters(_klass)) {
    return false;
  }
  if (Steering::is_on()) {
    Steering::pass(_current, Steering::Side::After, false);
  }
  ThreadRecorder* recorder = recorder_of(_current);
  if (recorder != NULL) {
    _outer = recorder->classes()->initializing(_klass);
  }
  return recorder != NULL;
}

void RecordedInitialization::end() {
  if (ThreadRecorder* recorder = recorder_of(_current)) {
    recorder->classes()->initialized(_klass, _outer);
  }
}

// The answers to Recorder.java.
enum Reply { GoOn, TellOfUnlocks, StepBack, StepBackInterruptibly };

static bool is_first_hold(JavaThread* current, SyncEvent event, oop lock) {
  if (event == SyncEvent::Lock || event == SyncEvent::TryLock) {
    return Ownership::is_trusted_lock(lock) && Ownership::exclusive_count(lock) == 1;
  }
  return (event == SyncEvent::ReadLock || event == SyncEvent::TryReadLock) &&
         Ownership::read_holds(current->threadObj(), lock) == 1;
}

// Only the methods of a Condition that have a timeout have parameters.
static bool awaits_with_timeout(JavaThread* current) {
  ResourceMark rm(current);
  vframeStream frames(current);
  while (!frames.at_end() && !frames.method()->name()->starts_with("await")) {
    frames.next();
  }
  return frames.at_end() || frames.method()->size_of_parameters() > 1;
}

static bool is_in_interruptible_call(JavaThread* current) {
  ResourceMark rm(current);
  vframeStream frames(current);
  while (!frames.at_end() && !JdkLayout::is_concurrent(frames.method()->method_holder())) {
    frames.next();
  }
  return !frames.at_end() && frames.method()->checked_exceptions_length() > 0;
}

// The hooks come when the lock has been taken. To be held before that, the thread gives it back for the while.
static Reply steer(JavaThread* current, SyncEvent event, oop obj) {
  bool blocks = event == SyncEvent::Lock || event == SyncEvent::ReadLock || event == SyncEvent::Take;
  if (event == SyncEvent::Hold) {
    Steering::hold(current);
  } else if (is_first_hold(current, event, obj) || event == SyncEvent::Take || event == SyncEvent::TryTake ||
             event == SyncEvent::StampLock) {
    if (blocks && Steering::arrive(current, Steering::Side::Before, false)) {
      return is_in_interruptible_call(current) ? StepBackInterruptibly : StepBack;
    }
    Steering::pass(current, Steering::Side::After, false);
  }
  return GoOn;
}

// Only a lock's first hold, and the release of its last, are recorded.
JVM_ENTRY(jint, Recorder_Record(JNIEnv* env, jclass clazz, jint kind, jobject object, jobject other, jint count))
  SyncEvent event = static_cast<SyncEvent>(kind);
  if (Steering::is_on() && object != NULL) {
    return steer(thread, event, JNIHandles::resolve_non_null(object));
  }
  ThreadRecorder* recorder = recorder_of(thread);
  if (recorder == NULL || object == NULL) {
    return GoOn;
  }
  Handle obj(thread, JNIHandles::resolve_non_null(object));
  switch (event) {
    case SyncEvent::Lock:
    case SyncEvent::TryLock:
      if (is_first_hold(thread, event, obj())) {
        recorder->locked(event, obj, LockKind::Owned);
      } else if (event == SyncEvent::Lock && Ownership::is_trusted_lock(obj())) {
        recorder->classes()->reentered(obj, false);
      }
      break;
    case SyncEvent::NewLock:
      recorder->created(obj);
      break;
    case SyncEvent::Request:
      if (Ownership::is_trusted_lock(obj())) {
        recorder->record(event, obj, 0);
      }
      break;
    case SyncEvent::ReadLock:
    case SyncEvent::TryReadLock:
      if (is_first_hold(thread, event, obj())) {
        recorder->locked(event, obj, LockKind::Read);
      }
      break;
    case SyncEvent::ReadUnlock:
      if (Ownership::read_holds(thread->threadObj(), obj()) == 1) {
        recorder->read_unlocking(obj);
      }
      break;
    case SyncEvent::Unlock:
      if (Ownership::is_trusted_lock(obj())) {
        recorder->unlocked(obj);
      }
      break;
    case SyncEvent::Wait:
      if (Ownership::is_trusted_lock(obj())) {
        recorder->waiting(obj, LockKind::Owned, awaits_with_timeout(thread));
      }
      break;
    case SyncEvent::Wake:
      recorder->woke(obj, LockKind::Owned);
      break;
    case SyncEvent::Notify:
      if (other != NULL) {
        recorder->record(event, obj, NotifyOldest + java_lang_Thread::thread_id(JNIHandles::resolve(other)));
      }
      break;
    case SyncEvent::Join:
    case SyncEvent::TryJoin:
      recorder->joined(event, obj);
      break;
    default:
      recorder->record(event, obj, other == NULL ? juint(count) : ObjectSerial::of(thread, JNIHandles::resolve(other)));
  }
  return recorder->wants_unlocks() ? TellOfUnlocks : GoOn;
JVM_END

// A failure leaves its exception pending.
void JNICALL JVM_RegisterRecorderMethods(JNIEnv* env, jclass recorder_class) {
  const JNINativeMethod method = {const_cast<char*>("record"),
                                  const_cast<char*>("(ILjava/lang/Object;Ljava/lang/Object;I)I"),
                                  CAST_FROM_FN_PTR(void*, &Recorder_Record)};
  env->RegisterNatives(recorder_class, &method, 1);
}
