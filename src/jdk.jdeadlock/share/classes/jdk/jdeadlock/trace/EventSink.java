/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace;

/** Takes a trace's events, in an order in which they could have happened. */
@FunctionalInterface
public interface EventSink {
    /**
     * Takes one event.
     *
     * @param unit the thread or task; units are numbered densely from 0, and there may be millions
     * @param operand not negative; identities may be sparse, and there may be millions
     * @param count the permits of a semaphore's event, else 0
     * @param site where it happened, for {@link Trace#stack}; not negative
     */
    void accept(Op op, int unit, long operand, int count, int site);
}
