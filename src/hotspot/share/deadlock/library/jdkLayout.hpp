/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_LIBRARY_JDKLAYOUT_HPP
#define SHARE_DEADLOCK_LIBRARY_JDKLAYOUT_HPP

#include "memory/allocation.hpp"
#include "oops/oopsHierarchy.hpp"
#include "utilities/exceptions.hpp"

class InstanceKlass;

// The nodes through which java.util.concurrent finds a parked thread. Each extends Object.
#define JDK_NODE_CLASSES_DO(f)                                                                 \
  f(AqsNode,               "java/util/concurrent/locks/AbstractQueuedSynchronizer$Node")       \
  f(LongAqsNode,           "java/util/concurrent/locks/AbstractQueuedLongSynchronizer$Node")   \
  f(StampedNode,           "java/util/concurrent/locks/StampedLock$Node")                      \
  f(FutureNode,            "java/util/concurrent/FutureTask$WaitNode")                         \
  f(ForkJoinNode,          "java/util/concurrent/ForkJoinTask$Aux")                            \
  f(HandOffStackNode,      "java/util/concurrent/SynchronousQueue$TransferStack$SNode")        \
  f(HandOffQueueNode,      "java/util/concurrent/SynchronousQueue$TransferQueue$QNode")        \
  f(TransferNode,          "java/util/concurrent/LinkedTransferQueue$Node")                    \
  f(ExchangerNode,         "java/util/concurrent/Exchanger$Node")

#define JDK_CLASSES_DO(f)                                                                      \
  JDK_NODE_CLASSES_DO(f)                                                                       \
  f(Thread,                "java/lang/Thread")                                                 \
  f(ThreadGroup,           "java/lang/ThreadGroup")                                            \
  f(ThreadLocal,           "java/lang/ThreadLocal")                                            \
  f(ThreadLocalMap,        "java/lang/ThreadLocal$ThreadLocalMap")                             \
  f(ThreadLocalEntry,      "java/lang/ThreadLocal$ThreadLocalMap$Entry")                       \
  f(ShutdownHooks,         "java/lang/ApplicationShutdownHooks")                               \
  f(Finalizer,             "java/lang/ref/Finalizer")                                          \
  f(Cleaner,               "java/lang/ref/Cleaner")                                            \
  f(CleanerFactory,        "jdk/internal/ref/CleanerFactory")                                  \
  f(CleanerImpl,           "jdk/internal/ref/CleanerImpl")                                     \
  f(Cleanable,             "jdk/internal/ref/PhantomCleanable")                                \
  f(CleanableAction,       "jdk/internal/ref/CleanerImpl$PhantomCleanableRef")                 \
  f(BufferCleaner,         "jdk/internal/ref/Cleaner")                                         \
  f(NoQueue,               "java/lang/ref/ReferenceQueue$Null")                                \
  f(Hashtable,             "java/util/Hashtable")                                              \
  f(HashtableEntry,        "java/util/Hashtable$Entry")                                        \
  f(IdentityHashMap,       "java/util/IdentityHashMap")                                        \
  f(AtomicInteger,         "java/util/concurrent/atomic/AtomicInteger")                        \
  f(Ownable,               "java/util/concurrent/locks/AbstractOwnableSynchronizer")           \
  f(Aqs,                   "java/util/concurrent/locks/AbstractQueuedSynchronizer")            \
  f(ConditionNode,         "java/util/concurrent/locks/AbstractQueuedSynchronizer$ConditionNode") \
  f(SharedNode,            "java/util/concurrent/locks/AbstractQueuedSynchronizer$SharedNode") \
  f(Condition,             "java/util/concurrent/locks/AbstractQueuedSynchronizer$ConditionObject") \
  f(Lock,                  "java/util/concurrent/locks/ReentrantLock$Sync")                    \
  f(ReadWriteLock,         "java/util/concurrent/locks/ReentrantReadWriteLock$Sync")           \
  f(HoldCounter,           "java/util/concurrent/locks/ReentrantReadWriteLock$Sync$HoldCounter") \
  f(FutureTask,            "java/util/concurrent/FutureTask")                                  \
  f(Pool,                  "java/util/concurrent/ThreadPoolExecutor")                          \
  f(Worker,                "java/util/concurrent/ThreadPoolExecutor$Worker")                   \
  f(DelegatingPool,        "java/util/concurrent/Executors$DelegatedExecutorService")          \
  f(LinkedQueue,           "java/util/concurrent/LinkedBlockingQueue")                         \
  f(LinkedDeque,           "java/util/concurrent/LinkedBlockingDeque")                         \
  f(InnocuousThread,       "jdk/internal/misc/InnocuousThread")                                \
  f(Signal,                "jdk/internal/misc/Signal")

#define JDK_FIELDS_DO(f)                                                 \
  f(thread_target,        Thread,           "target")                    \
  f(thread_locals,        Thread,           "threadLocals")              \
  f(thread_inherited,     Thread,           "inheritableThreadLocals")   \
  f(thread_blocker,       Thread,           "parkBlocker")               \
  f(group_threads,        ThreadGroup,      "threads")                   \
  f(group_groups,         ThreadGroup,      "groups")                    \
  f(local_hash,           ThreadLocal,      "threadLocalHashCode")       \
  f(local_table,          ThreadLocalMap,   "table")                     \
  f(local_value,          ThreadLocalEntry, "value")                     \
  f(shutdown_hooks,       ShutdownHooks,    "hooks")                     \
  f(unfinalized,          Finalizer,        "unfinalized")               \
  f(finalizer_next,       Finalizer,        "next")                      \
  f(common_cleaner,       CleanerFactory,   "commonCleaner")             \
  f(cleaner_impl,         Cleaner,          "impl")                      \
  f(cleanables,           CleanerImpl,      "phantomCleanableList")      \
  f(cleanable_next,       Cleanable,        "next")                      \
  f(cleanable_action,     CleanableAction,  "action")                    \
  f(buffer_cleaners,      BufferCleaner,    "first")                     \
  f(buffer_cleaner_next,  BufferCleaner,    "next")                      \
  f(buffer_cleaner_thunk, BufferCleaner,    "thunk")                     \
  f(hashtable_table,      Hashtable,        "table")                     \
  f(hashtable_value,      HashtableEntry,   "value")                     \
  f(hashtable_next,       HashtableEntry,   "next")                      \
  f(identity_table,       IdentityHashMap,  "table")                     \
  f(atomic_value,         AtomicInteger,    "value")                     \
  f(sync_owner,           Ownable,          "exclusiveOwnerThread")      \
  f(sync_state,           Aqs,              "state")                     \
  f(sync_head,            Aqs,              "head")                      \
  f(sync_tail,            Aqs,              "tail")                      \
  f(node_next,            AqsNode,          "next")                      \
  f(node_prev,            AqsNode,          "prev")                      \
  f(node_waiter,          AqsNode,          "waiter")                    \
  f(node_status,          AqsNode,          "status")                    \
  f(condition_sync,       Condition,        "this$0")                    \
  f(first_reader,         ReadWriteLock,    "firstReader")               \
  f(first_reader_holds,   ReadWriteLock,    "firstReaderHoldCount")      \
  f(cached_holds,         ReadWriteLock,    "cachedHoldCounter")         \
  f(read_holds,           ReadWriteLock,    "readHolds")                 \
  f(holds_count,          HoldCounter,      "count")                     \
  f(holds_thread_id,      HoldCounter,      "tid")                       \
  f(task_callable,        FutureTask,       "callable")                  \
  f(task_runner,          FutureTask,       "runner")                    \
  f(pool_control,         Pool,             "ctl")                       \
  f(pool_queue,           Pool,             "workQueue")                 \
  f(pool_core_size,       Pool,             "corePoolSize")              \
  f(pool_maximum_size,    Pool,             "maximumPoolSize")           \
  f(pool_handler,         Pool,             "handler")                   \
  f(pool_resized,         Pool,             "resized")                   \
  f(pool_delegate,        DelegatingPool,   "e")                         \
  f(worker_thread,        Worker,           "thread")                    \
  f(worker_pool,          Worker,           "this$0")                    \
  f(queue_capacity,       LinkedQueue,      "capacity")                  \
  f(deque_capacity,       LinkedDeque,      "capacity")                  \
  f(signal_handlers,      Signal,           "handlers")

// The classes and fields of the class library that the detector reads.
class JdkLayout : AllStatic {
  static volatile bool _initialized;

public:
#define DECLARE_CLASS(name, path) static InstanceKlass* name##_klass;
  JDK_CLASSES_DO(DECLARE_CLASS)
#undef DECLARE_CLASS

#define DECLARE_FIELD(name, holder, java_name) static int name##_offset;
  JDK_FIELDS_DO(DECLARE_FIELD)
#undef DECLARE_FIELD

  // Loads the classes, without initializing them. Throws if one lacks a field.
  static void initialize(TRAPS);

  static oop static_value(const InstanceKlass* klass, int offset);

  static bool is_wait_node(oop obj);

  // In java.util.concurrent or one of its subpackages.
  static bool is_concurrent(const Klass* klass);
};

#endif // SHARE_DEADLOCK_LIBRARY_JDKLAYOUT_HPP
