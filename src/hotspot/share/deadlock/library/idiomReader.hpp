/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_LIBRARY_IDIOMREADER_HPP
#define SHARE_DEADLOCK_LIBRARY_IDIOMREADER_HPP

#include "memory/allocation.hpp"
#include "oops/oopsHierarchy.hpp"

class Method;

// Ways of writing a wait that nobody is meant to end.
// The values are shared with jdk.internal.deadlock.rules.ServeForever.
enum class Idiom {
  None,
  SelfJoin,           // Thread.currentThread().join()
  SelfJoinByLocal,    // the same, through a local variable
  FreshLatch,         // new CountDownLatch(1).await(), in a method called main
  FreshFuture,        // new CompletableFuture<>().join(), or get()
  ParkLoop,           // LockSupport.park, in a loop that at most an interrupt ends
  Never,              // Mono.never().block(), and the like in any library
  AwaitCancellation   // Kotlin's
};

// Recognizes the idioms by the bytecode around a call. An object that goes straight from where
// it is made to the call that waits for it was never given to anyone who could signal it.
class IdiomReader : AllStatic {
public:
  // For one frame of a waiting thread. The blocker may be NULL. Needs a ResourceMark.
  static Idiom read(Method* method, int bci, oop blocker);
};

#endif // SHARE_DEADLOCK_LIBRARY_IDIOMREADER_HPP
