/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import jdk.jdeadlock.predict.util.LongIntMap;
import jdk.jdeadlock.predict.util.LongList;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Op;

/** When each unit and signal is last needed, so that later replays can forget them. Time counts events from 1. */
final class Lifetimes implements EventSink {
    private final LongList lastEvent = new LongList();
    private final LongIntMap joined = new LongIntMap();
    private final LongIntMap signals = new LongIntMap();
    private final LongList lastAwait = new LongList();
    private long now;

    @Override
    public void accept(Op op, int unit, long operand, int count, int site) {
        now++;
        while (lastEvent.size() <= unit) {
            lastEvent.add(0);
        }
        lastEvent.set(unit, now);
        if (op == Op.JOIN || op == Op.TRY_JOIN) {
            joined.put(operand, 0);
        } else if (op == Op.AWAIT || op == Op.TRY_AWAIT) {
            int signal = signals.number(operand);
            if (signal == lastAwait.size()) {
                lastAwait.add(0);
            }
            lastAwait.set(signal, now);
        }
    }

    int units() {
        return lastEvent.size();
    }

    /** Returns 0 for a unit without events. */
    long lastEvent(long unit) {
        return unit < lastEvent.size() ? lastEvent.get((int) unit) : 0;
    }

    boolean isJoined(int unit) {
        return joined.get(unit) != LongIntMap.ABSENT;
    }

    /** Returns the signal's dense number if it is awaited at this time or later, else -1. */
    int awaitedFrom(long identity, long time) {
        int signal = signals.get(identity);
        return signal != LongIntMap.ABSENT && lastAwait.get(signal) >= time ? signal : -1;
    }

    boolean isLastAwait(int signal, long time) {
        return lastAwait.get(signal) == time;
    }
}
