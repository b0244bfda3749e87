/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.cycles;

import java.util.concurrent.locks.LockSupport;
import jdk.deadlock.DeadlockException;
import jdk.internal.deadlock.vm.Flags;

/**
 * The order to some parked threads to throw when they wake. It binds all of them or none.
 *
 * <p>The order is posted first, and confirmed only if no thread has moved since its wait was found hopeless. Each
 * therefore sees it as {@code LockSupport.park} returns, before it tries for anything. One that wakes before the
 * confirmation withdraws the order. The method that has called {@code park} catches the exception to leave its queue.
 */
public final class Eviction implements AutoCloseable {
    private static final int POSTED = 0;
    private static final int CONFIRMED = 1;
    private static final int WITHDRAWN = 2;
    private static final int MOST_STACKS = 1000;

    /** Guards all changes, and is held for no allocation. A thread without an order does not take it. */
    private static final Object LOCK = new Object();
    private static volatile Eviction first;

    /** Null for a member that does not throw, or has. */
    private final Thread[] threads;
    /** Made beforehand: any other exception from {@code park} would leave the thread in its queue. */
    private final DeadlockException[] exceptions;
    private final Throwable[] stacks;
    private volatile Eviction next;
    private int state = POSTED;
    private int open;

    /**
     * Prepares an order.
     *
     * @param threads for each member of a deadlock, its thread if that is to throw
     * @param stacks for each member, what the others get as a suppressed exception; or none
     */
    public Eviction(Thread[] threads, String message, Throwable... stacks) {
        this.threads = threads;
        this.stacks = stacks;
        exceptions = new DeadlockException[threads.length];
        for (int i = 0; i < threads.length; i++) {
            if (threads[i] != null) {
                exceptions[i] = new DeadlockException(message);
                open++;
            }
        }
    }

    /** Called by a thread that wakes while {@link Flags#evicting} is set. Throws if it has a confirmed order. */
    public static void obey() {
        Thread current = Thread.currentThread();
        for (Eviction order = first; order != null; order = order.next) {
            int member = order.indexOf(current);
            if (member >= 0 && order.take(member)) {
                throw order.exceptionFor(member);
            }
        }
    }

    /** Returns whether the thread has an order that it has yet to obey. */
    static boolean isPending(Thread thread) {
        Eviction order = first;
        while (order != null && order.indexOf(thread) < 0) {
            order = order.next;
        }
        return order != null;
    }

    /** Returns false if one of the threads has another order. */
    public boolean post() {
        synchronized (LOCK) {
            for (Thread thread : threads) {
                if (thread != null && isPending(thread)) {
                    return false;
                }
            }
            next = first;
            first = this;
            Flags.evicting = true;
            return true;
        }
    }

    /** Call this if the threads are found unmoved after {@link #post}. Returns false if one has woken even so. */
    public boolean confirm() {
        synchronized (LOCK) {
            state = state == POSTED ? CONFIRMED : state;
            return state == CONFIRMED;
        }
    }

    /** Wakes the threads if the order is confirmed, and else takes it back. */
    @Override
    public void close() {
        synchronized (LOCK) {
            if (state != CONFIRMED) {
                state = WITHDRAWN;
                unlink();
                return;
            }
        }
        for (Thread thread : threads) {
            LockSupport.unpark(thread);
        }
    }

    private int indexOf(Thread thread) {
        int member = threads.length - 1;
        while (member >= 0 && threads[member] != thread) {
            member--;
        }
        return member;
    }

    private boolean take(int member) {
        synchronized (LOCK) {
            if (state != CONFIRMED) {
                state = WITHDRAWN;
                return false;
            }
            threads[member] = null;
            if (--open == 0) {
                unlink();
            }
            return true;
        }
    }

    /** Leaves {@code next} as it is, for a thread that is on its way through the list. */
    private void unlink() {
        if (first == this) {
            first = next;
        }
        for (Eviction order = first; order != null; order = order.next) {
            if (order.next == this) {
                order.next = next;
            }
        }
        Flags.evicting = first != null;
    }

    private DeadlockException exceptionFor(int member) {
        DeadlockException exception = exceptions[member];
        // A security manager guards other threads' stacks, and asking it would run application code.
        @SuppressWarnings("removal")
        int most = System.getSecurityManager() == null ? MOST_STACKS : 0;
        try {
            exception.fillInStackTrace();
            for (int i = 1; i < stacks.length && i <= most; i++) {
                exception.addSuppressed(stacks[(member + i) % stacks.length]);
            }
            return exception;
        } catch (OutOfMemoryError | StackOverflowError e) {
            return exception;
        }
    }
}
