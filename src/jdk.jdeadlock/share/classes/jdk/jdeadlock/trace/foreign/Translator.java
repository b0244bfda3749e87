/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.foreign;

import java.util.ArrayList;
import java.util.List;
import jdk.internal.deadlock.report.Words;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.util.LongIntMap;

/**
 * Turns one replay's events from those of RapidBin and STD into ours.
 *
 * <p>The tools that wrote these traces do not record {@code Object.wait}, so a thread may take a lock that another
 * seems to hold. That is passed on as it is, and each thread's holds are counted apart.
 */
final class Translator {
    private static final long NO_LOCK = -1;
    /** RapidBin has no more threads than this, so they are looked up in an array. */
    private static final int USUAL_THREADS = 1 << 10;

    private static final class Unit {
        final int number;
        final long thread;
        /** How often it holds each lock. */
        final LongIntMap depths = new LongIntMap();
        /** A request is kept back until the unit's next event shows what came of it. */
        long requested = NO_LOCK;
        int requestSite;

        Unit(int number, long thread) {
            this.number = number;
            this.thread = thread;
        }
    }

    private final EventSink sink;
    private final List<Unit> units = new ArrayList<>();
    private final Unit[] usualUnits = new Unit[USUAL_THREADS];
    private final LongIntMap numbers = new LongIntMap();
    private long strayReleases;

    Translator(EventSink sink) {
        this.sink = sink;
    }

    void accept(Operation operation, long thread, long operand, int site) {
        switch (operation) {
            case ACQUIRE -> acquire(unit(thread), operand, site);
            case RELEASE -> release(unit(thread), operand, site);
            case REQUEST -> request(unit(thread), operand, site);
            case READ -> emit(Op.READ, unit(thread), operand, site);
            case WRITE -> emit(Op.WRITE, unit(thread), operand, site);
            case FORK -> emit(Op.FORK, unit(thread), unit(operand).number, site);
            case JOIN -> {
                Unit joiner = unit(thread);
                passRequest(unit(operand));
                emit(Op.JOIN, joiner, unit(operand).number, site);
            }
            default -> { }
        }
    }

    /** Passes on the requests that were never granted, as in a run that did deadlock. */
    void finish() {
        units.forEach(this::passRequest);
    }

    /** Returns the trace's own number for a unit. */
    long thread(int unit) {
        return units.get(unit).thread;
    }

    List<String> gaps() {
        return strayReleases == 0 ? List.of()
                : List.of("Left out " + Words.count(strayReleases, "release") + " of a lock that was not held.");
    }

    private Unit unit(long thread) {
        if (thread < USUAL_THREADS && usualUnits[(int) thread] != null) {
            return usualUnits[(int) thread];
        }
        int number = numbers.number(thread);
        if (number == units.size()) {
            units.add(new Unit(number, thread));
        }
        if (thread < USUAL_THREADS) {
            usualUnits[(int) thread] = units.get(number);
        }
        return units.get(number);
    }

    private void request(Unit unit, long lock, int site) {
        unit.requested = unit.depths.get(lock) == LongIntMap.ABSENT ? lock : NO_LOCK;
        unit.requestSite = site;
    }

    private void passRequest(Unit unit) {
        if (unit.requested != NO_LOCK) {
            emit(Op.REQUEST, unit, unit.requested, unit.requestSite);
        }
    }

    private void acquire(Unit unit, long lock, int site) {
        int depth = unit.depths.put(lock, 1);
        if (depth != LongIntMap.ABSENT) {
            unit.depths.put(lock, Math.max(depth, depth + 1));      // It stops at the largest int.
            return;
        }
        if (unit.requested == lock) {
            passRequest(unit);
        }
        emit(Op.ACQUIRE, unit, lock, site);
    }

    private void release(Unit unit, long lock, int site) {
        int depth = unit.depths.remove(lock);
        if (depth == LongIntMap.ABSENT) {
            strayReleases++;
        } else if (depth > 1) {
            unit.depths.put(lock, depth - 1);
        } else {
            emit(Op.RELEASE, unit, lock, site);
        }
    }

    /** A unit that goes on without the lock that it asked for has given up, so its request is dropped. */
    private void emit(Op op, Unit unit, long operand, int site) {
        unit.requested = NO_LOCK;
        sink.accept(op, unit.number, operand, 0, site);
    }
}
