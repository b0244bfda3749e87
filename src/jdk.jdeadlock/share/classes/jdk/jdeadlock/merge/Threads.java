/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.merge;

import java.util.Arrays;

/** Numbers the distinct threads, and keeps for each the one row that counts. */
final class Threads {
    private final Rows rows;
    private final Numbering numbering;
    private final int[] rowOfThread;

    Threads(Rows rows) {
        this.rows = rows;
        numbering = new Numbering(rows.size());
        rowOfThread = new int[rows.size()];
    }

    void add(int jvm, int row) {
        long key = Hash.of(jvm, rows.threadId(row));
        boolean isNew = numbering.add(key);
        int thread = numbering.find(key);
        if (isNew || supersedes(row, rowOfThread[thread])) {
            rowOfThread[thread] = row;
        }
    }

    /** The verdict on a wait only ever gets worse, so the worse is the later, whatever the order of the files. */
    private boolean supersedes(int row, int other) {
        int order = rows.verdict(row).compareTo(rows.verdict(other));
        return order > 0 || (order == 0 && rows.time(row) > rows.time(other));
    }

    /** Returns the number of a thread, or {@link Numbering#ABSENT}. */
    int find(int jvm, long threadId) {
        return numbering.find(Hash.of(jvm, threadId));
    }

    int row(int thread) {
        return rowOfThread[thread];
    }

    /** Returns the row of each thread. */
    int[] rows() {
        return Arrays.copyOf(rowOfThread, numbering.size());
    }
}
