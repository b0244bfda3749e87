/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_LIBRARY_JDKMETHODS_HPP
#define SHARE_DEADLOCK_LIBRARY_JDKMETHODS_HPP

#include "memory/allocation.hpp"
#include "utilities/exceptions.hpp"

#include <initializer_list>

class Klass;
class Method;

#define JDK_METHODS_DO(f, CONCURRENT, LOCKS)                                                                 \
  f(UnsafePark,             "jdk/internal/misc/Unsafe",                                 "park")              \
  f(Join,                   "java/lang/Thread",                                         "join")              \
  f(TimerLoop,              "java/util/TimerThread",                                    "mainLoop")          \
  f(HandleReferences,       "java/lang/ref/Reference$ReferenceHandler",                 "run")               \
  f(Finalize,               "java/lang/ref/Finalizer$FinalizerThread",                  "run")               \
  f(Terminate,              "java/lang/Terminator$1",                                   "handle")            \
  f(Acquire,                LOCKS "AbstractQueuedSynchronizer",                         "acquire")           \
  f(AwaitLongCondition,     LOCKS "AbstractQueuedLongSynchronizer$ConditionObject",     "await")             \
  f(AcquireLong,            LOCKS "AbstractQueuedLongSynchronizer",                     "acquire")           \
  f(AwaitSignal,            LOCKS "AbstractQueuedSynchronizer$ConditionObject",         "await")             \
  f(AcquireStampToRead,     LOCKS "StampedLock",                                        "acquireRead")       \
  f(AcquireStampToWrite,    LOCKS "StampedLock",                                        "acquireWrite")      \
  f(Lock,                   LOCKS "ReentrantLock",                                      "lock")              \
  f(LockInterruptibly,      LOCKS "ReentrantLock",                                      "lockInterruptibly") \
  f(ReadLock,               LOCKS "ReentrantReadWriteLock$ReadLock",                    "lock")              \
  f(ReadLockInterruptibly,  LOCKS "ReentrantReadWriteLock$ReadLock",                    "lockInterruptibly") \
  f(WriteLock,              LOCKS "ReentrantReadWriteLock$WriteLock",                   "lock")              \
  f(WriteLockInterruptibly, LOCKS "ReentrantReadWriteLock$WriteLock",                   "lockInterruptibly") \
  f(ParkNanos,              LOCKS "LockSupport",                                        "parkNanos")         \
  f(Block,                  CONCURRENT "ForkJoinPool$ManagedBlocker",                   "block")             \
  f(ManagedBlock,           CONCURRENT "ForkJoinPool",                                  "managedBlock")      \
  f(AwaitWork,              CONCURRENT "ForkJoinPool",                                  "awaitWork")         \
  f(RunForkJoinWorker,      CONCURRENT "ForkJoinPool",                                  "runWorker")         \
  f(AwaitTask,              CONCURRENT "ForkJoinTask",                                  "awaitDone")         \
  f(AwaitResult,            CONCURRENT "CompletableFuture",                             "waitingGet")        \
  f(AwaitAdvance,           CONCURRENT "Phaser",                                        "internalAwaitAdvance")\
  f(AwaitSpace,             CONCURRENT "SubmissionPublisher$BufferedSubscription",      "awaitSpace")        \
  f(Publish,                CONCURRENT "SubmissionPublisher",                           "offer")             \
  f(FullyLock,              CONCURRENT "LinkedBlockingQueue",                           "fullyLock")         \
  f(SignalNotEmpty,         CONCURRENT "LinkedBlockingQueue",                           "signalNotEmpty")    \
  f(SignalNotFull,          CONCURRENT "LinkedBlockingQueue",                           "signalNotFull")     \
  f(AddWorker,              CONCURRENT "ThreadPoolExecutor",                            "addWorker")         \
  f(AddWorkerFailed,        CONCURRENT "ThreadPoolExecutor",                            "addWorkerFailed")   \
  f(ProcessWorkerExit,      CONCURRENT "ThreadPoolExecutor",                            "processWorkerExit") \
  f(TryTerminate,           CONCURRENT "ThreadPoolExecutor",                            "tryTerminate")      \
  f(OfferDelayed,           CONCURRENT "ScheduledThreadPoolExecutor$DelayedWorkQueue",  "offer")             \
  f(OfferByPriority,        CONCURRENT "PriorityBlockingQueue",                         "offer")             \
  f(OfferForTransfer,       CONCURRENT "LinkedTransferQueue",                           "offer")

#define DECLARE_METHOD(name, holder, java_name) name,
enum class JdkMethod { JDK_METHODS_DO(DECLARE_METHOD, "", "") };
#undef DECLARE_METHOD

// The methods of the class library that the detector knows by name. Unlike those of JdkLayout,
// their classes need not be loaded. A method stands for all its overloads.
class JdkMethods : AllStatic {
public:
  static bool is(const Method* method, JdkMethod known);
  static bool is_any(const Method* method, std::initializer_list<JdkMethod> known);

  // For a method of an interface: whatever its class is.
  static bool has_name_of(const Method* method, JdkMethod known);

  // Whether this is the class that declares the method.
  static bool is_holder_of(const Klass* klass, JdkMethod known);

  // Loads the classes, and throws if one lacks its method.
  static void verify(TRAPS);
};

#endif // SHARE_DEADLOCK_LIBRARY_JDKMETHODS_HPP
