/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.util.LongIntMap;
import jdk.jdeadlock.util.LongList;

/** When each unit and signal is last needed, so that later replays can forget them. Time counts events from 1. */
final class Lifetimes implements EventSink {
    /** Signals that were made together mostly end together, so they share an entry. */
    private static final int SIGNALS_PER_BLOCK = 16;

    private final LongList lastEvent = new LongList();
    private final LongIntMap joined = new LongIntMap();
    private final LongIntMap blocks = new LongIntMap();
    private final LongList lastAwait = new LongList();
    private long now;

    static Lifetimes of(Trace trace) throws BadInputException {
        var lifetimes = new Lifetimes();
        trace.replay(lifetimes);
        return lifetimes;
    }

    @Override
    public void accept(Op op, int unit, long operand, int count, int site) {
        now++;
        lastEvent.set(unit, now);
        if (op == Op.FORK) {
            // A thread without events still orders its start before a join.
            lastEvent.set((int) operand, now);
        } else if (op == Op.JOIN || op == Op.TRY_JOIN) {
            joined.add(operand);
        } else if (op == Op.AWAIT || op == Op.TRY_AWAIT) {
            lastAwait.set(blocks.number(operand / SIGNALS_PER_BLOCK), now);
        }
    }

    int units() {
        return lastEvent.size();
    }

    /** Returns the time of the unit's last event, or else of its start, or else 0. */
    long lastEvent(long unit) {
        return unit < lastEvent.size() ? lastEvent.get((int) unit) : 0;
    }

    boolean isJoined(int unit) {
        return joined.get(unit) != LongIntMap.ABSENT;
    }

    /** Returns false only if the signal is not awaited after this time. */
    boolean mayBeAwaitedAfter(long signal, long time) {
        int block = blocks.get(signal / SIGNALS_PER_BLOCK);
        return block != LongIntMap.ABSENT && lastAwait.get(block) > time;
    }
}
