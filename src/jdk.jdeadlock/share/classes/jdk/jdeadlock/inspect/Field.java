/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

import java.util.List;
import java.util.stream.Stream;
import jdk.jdeadlock.dump.Heap;
import jdk.jdeadlock.dump.Instance;
import jdk.jdeadlock.dump.Slot;

/**
 * The private fields of the JDK that an inspection reads, with the places that they have in its releases. The first
 * place that an object has is taken. {@code ~} stands for {@code java.util.concurrent}.
 */
enum Field {
    STRING_VALUE("java.lang.String#value"),
    STRING_CODER("java.lang.String#coder"),

    THREAD_ID("java.lang.Thread#tid"),
    THREAD_NAME("java.lang.Thread#name"),
    THREAD_INTERRUPTED("java.lang.Thread#interrupted"),
    THREAD_BLOCKER("java.lang.Thread#parkBlocker"),
    THREAD_LOCALS("java.lang.Thread#threadLocals"),
    THREAD_INHERITED("java.lang.Thread#inheritableThreadLocals"),
    // Since 19, a platform thread has these four in its holder.
    THREAD_HOLDER("java.lang.Thread#holder"),
    THREAD_STATUS("java.lang.Thread#threadStatus", "java.lang.Thread$FieldHolder#threadStatus"),
    THREAD_DAEMON("java.lang.Thread#daemon", "java.lang.Thread$FieldHolder#daemon"),
    THREAD_TASK("java.lang.Thread#target", "java.lang.Thread$FieldHolder#task"),
    THREAD_GROUP("java.lang.Thread#group", "java.lang.Thread$FieldHolder#group"),
    THREAD_CONTAINER("java.lang.Thread#container"),
    THREAD_SCOPES("java.lang.Thread#headStackableScopes"),
    THREAD_BINDINGS("java.lang.Thread#scopedValueBindings"),
    THREAD_CONTINUATION("java.lang.Thread#cont"),

    GROUP_NAME("java.lang.ThreadGroup#name"),
    GROUP_PARENT("java.lang.ThreadGroup#parent"),
    GROUP_MEMBERS("java.lang.ThreadGroup#threads", "java.lang.ThreadGroup#weaks"),
    GROUP_GROUPS("java.lang.ThreadGroup#groups"),

    VIRTUAL_STATE("java.lang.VirtualThread#state"),
    VIRTUAL_PERMIT("java.lang.VirtualThread#parkPermit"),
    VIRTUAL_NOTIFIED("java.lang.VirtualThread#notified"),
    VIRTUAL_CARRIER("java.lang.VirtualThread#carrierThread"),
    VIRTUAL_CONTINUATION("java.lang.VirtualThread#cont"),
    VIRTUAL_TERMINATION("java.lang.VirtualThread#termination"),
    ALL_VIRTUAL_THREADS("jdk.internal.vm.ThreadContainers$RootContainer$TrackingRootContainer#VTHREADS"),
    ALL_CONTAINERS("jdk.internal.vm.ThreadContainers#CONTAINER_REGISTRY"),
    CONTAINER_FLOCK("jdk.internal.misc.ThreadFlock$ThreadContainerImpl#flock"),
    CONTAINER_THREADS("~.ThreadPerTaskExecutor#threads", "jdk.internal.misc.ThreadFlock#threads",
            "jdk.internal.vm.SharedThreadContainer#virtualThreads"),
    FLOCK_COUNT("jdk.internal.misc.ThreadFlock#threadCount"),
    FLOCK_PERMIT("jdk.internal.misc.ThreadFlock#permit"),

    LOCAL_TABLE("java.lang.ThreadLocal$ThreadLocalMap#table"),
    LOCAL_VALUE("java.lang.ThreadLocal$ThreadLocalMap$Entry#value"),
    REFERENT("java.lang.ref.Reference#referent"),
    REFERENCE_QUEUE("java.lang.ref.Reference#queue"),
    REFERENCE_NEXT("java.lang.ref.Reference#next"),

    // Since 25, a ReentrantReadWriteLock has a long state.
    SYNC_STATE("~.locks.AbstractQueuedSynchronizer#state", "~.locks.AbstractQueuedLongSynchronizer#state"),
    SYNC_HEAD("~.locks.AbstractQueuedSynchronizer#head", "~.locks.AbstractQueuedLongSynchronizer#head"),
    SYNC_OWNER("~.locks.AbstractOwnableSynchronizer#exclusiveOwnerThread"),
    CONDITION_SYNC("~.locks.AbstractQueuedSynchronizer$ConditionObject#this$0",
            "~.locks.AbstractQueuedLongSynchronizer$ConditionObject#this$0"),
    NODE_THREAD("~.locks.AbstractQueuedSynchronizer$Node#waiter", "~.locks.AbstractQueuedLongSynchronizer$Node#waiter",
            "~.locks.StampedLock$Node#waiter"),
    NODE_STATUS("~.locks.AbstractQueuedSynchronizer$Node#status", "~.locks.AbstractQueuedLongSynchronizer$Node#status",
            "~.locks.StampedLock$Node#status"),
    NODE_NEXT("~.locks.AbstractQueuedSynchronizer$Node#next", "~.locks.AbstractQueuedLongSynchronizer$Node#next"),
    NODE_COWAITERS("~.locks.StampedLock$ReaderNode#cowaiters"),
    LATCH_SYNC("~.CountDownLatch#sync"),

    READ_SHIFT("~.locks.ReentrantReadWriteLock$Sync#SHARED_SHIFT"),
    FIRST_READER("~.locks.ReentrantReadWriteLock$Sync#firstReader"),
    FIRST_READER_HOLDS("~.locks.ReentrantReadWriteLock$Sync#firstReaderHoldCount"),
    CACHED_HOLDS("~.locks.ReentrantReadWriteLock$Sync#cachedHoldCounter"),
    READ_HOLDS_KEY("~.locks.ReentrantReadWriteLock$Sync#readHolds"),
    HOLDS_COUNT("~.locks.ReentrantReadWriteLock$Sync$HoldCounter#count"),
    HOLDS_THREAD_ID("~.locks.ReentrantReadWriteLock$Sync$HoldCounter#tid"),

    FUTURE_WAITER("~.CompletableFuture$Signaller#thread", "~.FutureTask$WaitNode#thread", "~.Phaser$QNode#thread"),
    PHASER("~.Phaser$QNode#phaser"),
    PHASER_STATE("~.Phaser#state"),
    JOIN_WAITER("~.ForkJoinTask$Aux#thread"),
    JOIN_STATUS("~.ForkJoinTask#status"),
    MATCH_WAITER("~.SynchronousQueue$TransferStack$SNode#waiter", "~.Exchanger$Node#parked"),
    MATCH("~.SynchronousQueue$TransferStack$SNode#match", "~.Exchanger$Node#match"),
    DUAL_WAITER("~.LinkedTransferQueue$DualNode#waiter", "~.LinkedTransferQueue$Node#waiter",
            "~.SynchronousQueue$TransferQueue$QNode#waiter"),
    DUAL_ITEM("~.LinkedTransferQueue$DualNode#item", "~.LinkedTransferQueue$Node#item",
            "~.SynchronousQueue$TransferQueue$QNode#item"),
    DUAL_IS_DATA("~.LinkedTransferQueue$DualNode#isData", "~.LinkedTransferQueue$Node#isData",
            "~.SynchronousQueue$TransferQueue$QNode#isData"),
    PUBLISHER("~.SubmissionPublisher$BufferedSubscription#waiter"),
    PUBLISHER_WAITS("~.SubmissionPublisher$BufferedSubscription#waiting"),

    TASK_RUNNER("~.FutureTask#runner"),
    TASK_THREAD("~.ThreadPerTaskExecutor$ThreadBoundFuture#thread"),
    TASK_CALLABLE("~.FutureTask#callable"),
    SUBTASK_CALLABLE("~.StructuredTaskScopeImpl$SubtaskImpl#task", "~.StructuredTaskScope$SubtaskImpl#task"),
    WORKER_THREAD("~.ThreadPoolExecutor$Worker#thread"),
    WORKER_POOL("~.ThreadPoolExecutor$Worker#this$0"),
    POOL_CONTROL("~.ThreadPoolExecutor#ctl"),
    POOL_QUEUE("~.ThreadPoolExecutor#workQueue"),
    POOL_HANDLER("~.ThreadPoolExecutor#handler"),
    POOL_CORE_SIZE("~.ThreadPoolExecutor#corePoolSize"),
    POOL_MAXIMUM_SIZE("~.ThreadPoolExecutor#maximumPoolSize"),
    POOL_RESIZED("~.ThreadPoolExecutor#resized"), // in Standstill only
    ATOMIC_VALUE("~.atomic.AtomicInteger#value"),
    QUEUE_CAPACITY("~.LinkedBlockingQueue#capacity", "~.LinkedBlockingDeque#capacity"),
    FORK_JOIN_POOL("~.ForkJoinWorkerThread#pool"),
    COMMON_POOL("~.ForkJoinPool#common"),

    MAIN_CLASS("sun.launcher.LauncherHelper#appClass"),
    CODE_SOURCE("java.security.ProtectionDomain#codesource"),
    CODE_LOCATION("java.security.CodeSource#location"),
    URL_PROTOCOL("java.net.URL#protocol"),
    URL_PATH("java.net.URL#path");

    static final String CONCURRENT = "java.util.concurrent.";

    private record Place(String holder, String name) {
    }

    private final List<Place> places;

    Field(String... places) {
        this.places = Stream.of(places).map(place -> place.replace("~.", CONCURRENT).split("#"))
                .map(parts -> new Place(parts[0], parts[1])).toList();
    }

    /** Returns null if the object has no such field, or is null. */
    Slot find(Instance object) {
        Slot slot = null;
        for (int i = 0; i < places.size() && slot == null && object != null; i++) {
            slot = object.slot(places.get(i).holder, places.get(i).name);
        }
        return slot;
    }

    boolean isIn(Instance object) {
        return find(object) != null;
    }

    /** Returns the class that has this static; null if it is not loaded. */
    Instance holder(Heap heap) {
        return heap.jdkClass(places.get(0).holder);
    }

    /** Returns the value, which may be null. This and the next two throw if the object has no such field. */
    Instance of(Instance object) {
        return require(object, true).object();
    }

    long number(Instance object) {
        return require(object, false).number();
    }

    boolean isSet(Instance object) {
        return number(object) != 0;
    }

    /** Returns the value; null also if the object has no such field. */
    Instance orNull(Instance object) {
        Slot slot = find(object);
        return slot == null || !slot.isObject() ? null : slot.object();
    }

    /** Returns the string in the field, or the empty one. */
    String text(Instance object) {
        Instance string = orNull(object);
        Instance characters = STRING_VALUE.orNull(string);
        Slot coder = STRING_CODER.find(string);
        return characters == null ? "" : characters.characters(coder != null && coder.number() != 0);
    }

    private Slot require(Instance object, boolean isObject) {
        Slot slot = find(object);
        if (slot == null || slot.isObject() != isObject) {
            throw new UnknownLayoutException(this);
        }
        return slot;
    }
}
