/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer.ConditionObject;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.misc.Unsafe;

/** Reads fields of JDK classes directly, because their accessors are hidden, take locks or can be overridden. */
final class Peek {
    private static final Unsafe U = Unsafe.getUnsafe();
    private static final long THREAD_ID = U.objectFieldOffset(Thread.class, "tid");
    private static final long INTERRUPTED = U.objectFieldOffset(Thread.class, "interrupted");

    private Peek() {
    }

    static long id(Thread thread) {
        return U.getLong(thread, THREAD_ID);
    }

    static boolean isInterrupted(Thread thread) {
        return U.getBooleanVolatile(thread, INTERRUPTED);
    }

    /** Returns the thread's id and name; null for null. */
    static ThreadId identify(Thread thread) {
        return thread == null ? null : new ThreadId(id(thread), thread.getName());
    }

    static int state(AbstractQueuedSynchronizer sync) {
        return U.getIntVolatile(sync, U.objectFieldOffset(AbstractQueuedSynchronizer.class, "state"));
    }

    static Thread exclusiveOwner(AbstractOwnableSynchronizer sync) {
        return (Thread) reference(sync, AbstractOwnableSynchronizer.class, "exclusiveOwnerThread");
    }

    static AbstractQueuedSynchronizer lockOf(ConditionObject condition) {
        return (AbstractQueuedSynchronizer) reference(condition, ConditionObject.class, "this$0");
    }

    /** Returns a class that {@code outer} keeps to itself. */
    static Class<?> nested(Class<?> outer, String name) {
        try {
            return Class.forName(outer.getName() + '$' + name, false, null);
        } catch (ClassNotFoundException e) {
            throw new InternalError(e);
        }
    }

    /** Reads a reference field that {@code holder} declares. */
    static Object reference(Object object, Class<?> holder, String field) {
        return U.getReferenceVolatile(holder.cast(object), U.objectFieldOffset(holder, field));
    }

    /** Reads a {@code long} field that {@code holder} declares. */
    static long longField(Object object, Class<?> holder, String field) {
        return U.getLongVolatile(holder.cast(object), U.objectFieldOffset(holder, field));
    }
}
