/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.hpp"
#include "deadlock/library/throwers.hpp"
#include "deadlock/service/recoveryNatives.hpp"
#include "memory/resourceArea.hpp"
#include "runtime/handshake.hpp"
#include "runtime/interfaceSupport.inline.hpp"
#include "runtime/threadSMR.hpp"

class SleeperClosure : public HandshakeClosure {
  using Action = bool (*)(JavaThread* sleeper);

  const uint64_t _epoch;
  const Action   _action;
  bool           _result;

  SleeperClosure(uint64_t epoch, Action action) :
    HandshakeClosure("DeadlockRecovery"), _epoch(epoch), _action(action), _result(false) {}

public:
  // A thread that runs the handshake itself is awake.
  void do_thread(Thread* target) override {
    JavaThread* thread = target->as_Java_thread();
    const WaitRecord* record = thread->wait_record();
    if (Thread::current() != thread && record->epoch() == _epoch && record->is_asleep(thread) &&
        !record->is_notified()) {
      ResourceMark rm;
      _result = _action(thread);
    }
  }

  static bool apply(JavaThread* current, jobject thread_obj, jlong epoch, Action action) {
    SleeperClosure closure(epoch, action);
    ThreadsListHandle threads(current);
    JavaThread* target = NULL;
    if (threads.cv_internal_thread_to_JavaThread(thread_obj, &target, NULL)) {
      Handshake::execute(&closure, target);
    }
    return closure._result;
  }
};

// Thread.interrupt could be overridden, takes a lock, and would come too late for a thread that has just woken.
static bool interrupt(JavaThread* sleeper) {
  java_lang_Thread::set_interrupted(sleeper->threadObj(), true);
  sleeper->interrupt();
  return true;
}

JVM_ENTRY(jboolean, Deadlock_CanThrow(JNIEnv* env, jclass vm, jobject thread_obj, jlong epoch))
  return SleeperClosure::apply(thread, thread_obj, epoch, &Throwers::can_leave);
JVM_END

JVM_ENTRY(jboolean, Deadlock_Interrupt(JNIEnv* env, jclass vm, jobject thread_obj, jlong epoch))
  return SleeperClosure::apply(thread, thread_obj, epoch, &interrupt);
JVM_END
