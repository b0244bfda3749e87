/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.cycles;

import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import jdk.deadlock.DeadlockException;

/**
 * The order to the members of one deadlock to leave their locks' queues and throw. It binds all of them or none.
 *
 * <p>The order is posted first, and confirmed only if no member has moved since it was found. Each member therefore
 * sees it when it wakes, before it tries for its lock. One that wakes before the confirmation withdraws the order, so
 * no thread ever waits for the watcher.
 */
public final class Eviction {
    private static final int POSTED = 0;
    private static final int CONFIRMED = 1;
    private static final int WITHDRAWN = 2;
    private static final int MOST_STACKS = 1000;

    /** The orders, by queue node. A node serves one call of {@code lock}, so an order cannot hit a later one. */
    private static final ConcurrentHashMap<Object, Eviction> ORDERS = new ConcurrentHashMap<>();
    /** At least the size of the map. A thread that wakes reads nothing else while it is 0. */
    private static final AtomicInteger OPEN = new AtomicInteger();

    private final AtomicInteger state = new AtomicInteger(POSTED);
    private final List<Candidate> members;
    private final String message;
    private final Throwable[] stacks;

    Eviction(List<Candidate> members) {
        CycleText text = new CycleText(members);
        this.members = members;
        this.message = text.message();
        this.stacks = text.stacks();
    }

    /** Returns whether the current thread, which has been parked with this node, must cancel it and throw. */
    public static boolean isOrdered(Object node) {
        Eviction order = OPEN.get() == 0 ? null : ORDERS.get(node);
        return order != null && order.state.compareAndExchange(POSTED, WITHDRAWN) == CONFIRMED;
    }

    /** Returns what to throw. Call this once, after {@link #isOrdered} has returned true. */
    public static RuntimeException exceptionFor(Object node) {
        Eviction order = remove(node);
        int self = 0;
        while (order.members.get(self).node != node) {
            self++;
        }
        DeadlockException exception = new DeadlockException(order.message);
        // A security manager guards other threads' stacks, and asking it would run application code.
        @SuppressWarnings("removal")
        int most = System.getSecurityManager() == null ? MOST_STACKS : 0;
        for (int i = 1; i < order.stacks.length && i <= most; i++) {
            exception.addSuppressed(order.stacks[(self + i) % order.stacks.length]);
        }
        return exception;
    }

    /** Returns whether the node's thread has an order that it has yet to obey. */
    static boolean isPending(Object node) {
        return OPEN.get() != 0 && ORDERS.containsKey(node);
    }

    private static Eviction remove(Object node) {
        Eviction order = ORDERS.remove(node);
        if (order != null) {
            OPEN.decrementAndGet();
        }
        return order;
    }

    /** Returns false if a member has moved, and nobody throws. */
    boolean carryOut() {
        boolean isConfirmed = false;
        try {
            for (Candidate member : members) {
                if (member.stack.canThrow()) {
                    OPEN.incrementAndGet();
                    ORDERS.put(member.node, this);
                }
            }
            isConfirmed = Candidate.areUnmoved(members) && state.compareAndSet(POSTED, CONFIRMED);
        } finally {
            // An iterator could run out of memory.
            for (int i = 0; i < members.size(); i++) {
                Candidate member = members.get(i);
                if (member.stack.canThrow() && isConfirmed) {
                    LockSupport.unpark(member.thread);
                } else if (member.stack.canThrow()) {
                    remove(member.node);
                }
            }
        }
        return isConfirmed;
    }
}
