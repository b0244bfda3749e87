/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "classfile/javaClasses.hpp"
#include "classfile/symbolTable.hpp"
#include "classfile/systemDictionary.hpp"
#include "deadlock/base/deadlockServiceThread.hpp"
#include "deadlock/cycles/cycleCandidates.hpp"
#include "deadlock/cycles/cycleWatcher.hpp"
#include "deadlock/library/jdkLayout.hpp"
#include "deadlock/library/ownership.hpp"
#include "deadlock/library/throwers.hpp"
#include "logging/log.hpp"
#include "memory/resourceArea.hpp"
#include "oops/oop.inline.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/interfaceSupport.inline.hpp"
#include "runtime/javaCalls.hpp"
#include "runtime/semaphore.hpp"

// A look visits every thread, so the rest grows with their number.
static const jlong MinRestMillis = 2;
static const int   ThreadsPerRestMilli = 250;
static const jlong MaxRestMillis = 500;

Semaphore*    CycleWatcher::_wakeup = NULL;
volatile bool CycleWatcher::_is_poked = true;  // so that nobody signals before the first look

static Klass* breaker_klass = NULL;

void CycleWatcher::initialize(TRAPS) {
  JdkLayout::initialize(CHECK);
  TempNewSymbol breaker = SymbolTable::new_symbol("jdk/internal/deadlock/cycles/CycleBreaker");
  breaker_klass = SystemDictionary::resolve_or_fail(breaker, true, CHECK);
  breaker_klass->initialize(CHECK);

  _wakeup = new Semaphore();
  DeadlockServiceThread::start("Lock Cycle Watcher", &entry, CHECK);
}

// The fence pairs with the one in entry(): either that look sees the change, or this poke asks for another.
void CycleWatcher::poke() {
  OrderAccess::fence();
  if (!Atomic::load(&_is_poked) && !Atomic::cmpxchg(&_is_poked, false, true)) {
    _wakeup->signal();
  }
}

// No other park closes a cycle. One for a Condition joins a cycle by a signal, and the signaller is running.
void CycleWatcher::wait_begun(JavaThread* current) {
  OrderAccess::fence();
  if (Atomic::load_acquire(&_is_poked) || !current->wait_record()->is_untimed()) {
    return;
  }
  if (current->wait_record()->kind() == WaitRecord::Kind::Park) {
    oop blocker = java_lang_Thread::park_blocker(current->threadObj());
    if (blocker == NULL || !Ownership::is_trusted_lock(blocker)) {
      return;
    }
  }
  poke();
}

// Its handles must be gone before the watcher sleeps, or a check would find those threads reachable.
void CycleWatcher::look(TRAPS) {
  ResourceMark rm(THREAD);
  HandleMark hm(THREAD);
  CycleCandidates candidates(CHECK);
  log_trace(deadlock)("Looked for lock cycles: %d candidates", candidates.count());
  if (candidates.count() == 0) {
    return;
  }
  JavaCallArguments arguments;
  candidates.push_to(&arguments, CHECK);
  TempNewSymbol name = SymbolTable::new_symbol("examine");
  TempNewSymbol signature = SymbolTable::new_symbol("([Ljava/lang/Object;[J[Ljava/lang/Object;)Z");
  JavaValue is_settled(T_BOOLEAN);
  JavaCalls::call_static(&is_settled, breaker_klass, name, signature, &arguments, CHECK);
  if (!is_settled.get_jboolean()) {
    poke();
  }
}

void CycleWatcher::entry(JavaThread* thread, TRAPS) {
  bool has_warned = false;
  while (true) {
    Atomic::release_store_fence(&_is_poked, false);
    look(THREAD);
    Throwers::set_deciding(false);

    jlong rest = MIN2(MinRestMillis + Threads::number_of_threads() / ThreadsPerRestMilli, MaxRestMillis);
    if (HAS_PENDING_EXCEPTION) {
      if (!has_warned) {
        ResourceMark rm(THREAD);
        log_warning(deadlock)("The search for lock cycles failed, and will be tried again: %s",
                              PENDING_EXCEPTION->klass()->external_name());
        has_warned = true;
      }
      CLEAR_PENDING_EXCEPTION;
      rest = MaxRestMillis;
      poke();
    }
    ThreadBlockInVM blocked(thread);
    os::naked_short_sleep(rest);
    _wakeup->wait();
  }
}
