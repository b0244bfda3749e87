/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.vm;

/** A few numbers about each thread (threadCensus.cpp). Taking it again allocates nothing. */
public final class Census {
    // The state of an inquiry, in the lowest bits of the flags. 0 is also the answer of a check that could not tell.
    public static final int INQUIRY = 3;
    public static final int ASKED = 1;
    public static final int REACHED = 2;
    public static final int ALONE = 3;

    /** Not one of the JDK's own threads. */
    public static final int APPLICATION = 1 << 2;
    public static final int UNTIMED = 1 << 3;
    public static final int TIMED = 1 << 4;
    public static final int SLEEPING = 1 << 5;
    public static final int IN_NATIVE = 1 << 6;
    /** Its wait has a proof. */
    public static final int REPORTED = 1 << 7;
    /** The main method has returned, and its thread waits for the others to end. */
    public static final int AWAITS_OTHERS = 1 << 8;
    public static final int DAEMON = 1 << 9;

    private static final int COLUMNS = 7;
    private static final int SPARE_ROWS = 32;

    private long[] rows = new long[COLUMNS * SPARE_ROWS];
    private int size;

    public Census() {
    }

    /** Reading the CPU times takes a system call for each thread that is not waiting. */
    public void take(boolean withCpuTimes) {
        size = 0;
        int count;
        while (COLUMNS * (count = Sampler.census(rows, withCpuTimes)) > rows.length) {
            rows = new long[COLUMNS * (count + count / 4 + SPARE_ROWS)];
        }
        size = count;
    }

    public int size() {
        return size;
    }

    public long id(int row) {
        return rows[COLUMNS * row];
    }

    public int flags(int row) {
        return (int) rows[COLUMNS * row + 1];
    }

    /** Starts at 1, and moves when a wait begins and when it ends. A sleep is no wait. */
    public long epoch(int row) {
        return rows[COLUMNS * row + 2];
    }

    /** Counts the waits and sleeps that have run out. It wraps around. */
    public int timeouts(int row) {
        return (int) rows[COLUMNS * row + 3];
    }

    public long waitedMillis(int row) {
        return rows[COLUMNS * row + 4];
    }

    /** For a wait or a sleep: a number that mostly differs between places in the code. */
    public long place(int row) {
        return rows[COLUMNS * row + 5];
    }

    /** Returns -1 if it was not read. */
    public long cpuNanos(int row) {
        return rows[COLUMNS * row + 6];
    }
}
