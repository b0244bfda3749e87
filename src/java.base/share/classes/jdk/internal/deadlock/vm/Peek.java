/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.vm;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer.ConditionObject;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.rules.Lock;
import jdk.internal.deadlock.rules.Subject;
import jdk.internal.misc.Unsafe;

/** Reads fields of JDK classes directly, because their accessors are hidden, take locks or can be overridden. */
public final class Peek {
    private static final Unsafe U = Unsafe.getUnsafe();
    private static final long THREAD_ID = U.objectFieldOffset(Thread.class, "tid");
    private static final long INTERRUPTED = U.objectFieldOffset(Thread.class, "interrupted");
    private static final String READ_WRITE_LOCK = "java.util.concurrent.locks.ReentrantReadWriteLock$";

    private Peek() {
    }

    public static long id(Thread thread) {
        return U.getLong(thread, THREAD_ID);
    }

    public static boolean isInterrupted(Thread thread) {
        return U.getBooleanVolatile(thread, INTERRUPTED);
    }

    public static void clearInterrupt(Thread thread) {
        U.putBooleanVolatile(thread, INTERRUPTED, false);
    }

    /** Returns how many tasks a worker of a {@code ThreadPoolExecutor} has finished; 0 for other threads. */
    public static long completedTasks(Thread thread) {
        Object target = reference(thread, Thread.class, "target");
        Class<?> worker = ancestor(target, "java.util.concurrent.ThreadPoolExecutor$Worker");
        return worker == null ? 0 : U.getLongVolatile(target, U.objectFieldOffset(worker, "completedTasks"));
    }

    /** Returns the thread's id and name; null for null. */
    public static ThreadId identify(Thread thread) {
        return thread == null ? null : new ThreadId(id(thread), thread.getName());
    }

    /** Returns what a report may tell of the object; null for null. */
    public static Subject describe(Object object) {
        return object == null ? null : new Subject(object.getClass().getName(), object.getClass().getTypeName(),
                object instanceof Class<?> c ? c.getName() : null, System.identityHashCode(object), stateOf(object));
    }

    public static List<Subject> describeAll(Object[] objects) {
        List<Subject> subjects = new ArrayList<>();
        for (int i = 0; objects != null && i < objects.length; i++) {
            subjects.add(describe(objects[i]));
        }
        return subjects;
    }

    private static Long stateOf(Object object) {
        if (object instanceof AbstractQueuedSynchronizer) {
            return (long) U.getIntVolatile(object, U.objectFieldOffset(AbstractQueuedSynchronizer.class, "state"));
        } else if (isNested(object, "java.util.concurrent.Phaser$QNode")) {
            Object phaser = reference(object, object.getClass(), "phaser");
            return U.getLongVolatile(phaser, U.objectFieldOffset(Phaser.class, "state"));
        }
        return null;
    }

    /** Returns whether this is the synchronizer of one of the JDK's two locks. */
    public static boolean isLock(Object sync) {
        return sync instanceof AbstractQueuedSynchronizer
                && (isNested(sync, READ_WRITE_LOCK) || isNested(sync, "java.util.concurrent.locks.ReentrantLock$"));
    }

    /** Returns the lock that a synchronizer serves; null if it is not one of those. */
    public static Lock lock(Object sync) {
        return isLock(sync) ? new Lock(isNested(sync, READ_WRITE_LOCK), System.identityHashCode(sync)) : null;
    }

    private static boolean isNested(Object object, String prefix) {
        return object != null && object.getClass().getName().startsWith(prefix);
    }

    public static Thread exclusiveOwner(Object sync) {
        return (Thread) reference(sync, AbstractOwnableSynchronizer.class, "exclusiveOwnerThread");
    }

    public static AbstractQueuedSynchronizer synchronizerOf(Semaphore semaphore) {
        return (AbstractQueuedSynchronizer) reference(semaphore, Semaphore.class, "sync");
    }

    public static Object synchronizerOf(ConditionObject condition) {
        return reference(condition, ConditionObject.class, "this$0");
    }

    /**
     * Returns whether the object is of this class or of a subclass. Unlike {@code instanceof} it loads no class, which
     * no agent would then be shown.
     */
    public static boolean isA(Object object, String className) {
        return ancestor(object, className) != null;
    }

    /** Reads a reference field that the named class declares. Returns null if the object is not of that class. */
    public static Object field(Object object, String className, String field) {
        Class<?> holder = ancestor(object, className);
        return holder == null ? null : reference(object, holder, field);
    }

    /** Returns the id of a {@code java.lang.ProcessImpl}. */
    public static int processId(Object process) {
        return U.getInt(process, U.objectFieldOffset(ancestor(process, "java.lang.ProcessImpl"), "pid"));
    }

    private static Class<?> ancestor(Object object, String className) {
        Class<?> type = object == null ? null : object.getClass();
        while (type != null && !type.getName().equals(className)) {
            type = type.getSuperclass();
        }
        return type;
    }

    /** Returns a class that {@code outer} keeps to itself. */
    public static Class<?> nested(Class<?> outer, String name) {
        try {
            return Class.forName(outer.getName() + '$' + name, false, null);
        } catch (ClassNotFoundException e) {
            throw new InternalError(e);
        }
    }

    /** Reads a reference field that {@code holder} declares. */
    private static Object reference(Object object, Class<?> holder, String field) {
        return U.getReferenceVolatile(holder.cast(object), U.objectFieldOffset(holder, field));
    }
}
