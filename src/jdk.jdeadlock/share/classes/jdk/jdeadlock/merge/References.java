/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.merge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Finding.ThreadId;

/** The ids of the threads that each row waits for. Once a budget is spent, each further row keeps only one. */
final class References {
    static final int BUDGET = 3_000_000;

    private static final int IDS_PER_CHUNK = 4096;

    private final List<long[]> chunks = new ArrayList<>();
    /** Where the ids of each row start. The next element says where they end. */
    private int[] starts = new int[16];
    private int rows;
    private int size;
    private boolean thinned;

    /** Adds the next row. */
    void add(Finding finding) {
        if (size >= BUDGET && finding.references().size() > 1) {
            thinned = true;
            add(mostTelling(finding));
        } else {
            finding.references().forEach(thread -> add(thread.id()));
        }
        if (++rows == starts.length) {
            starts = Arrays.copyOf(starts, 2 * rows);
        }
        starts[rows] = size;
    }

    /** Takes the owner, or else the next id in cyclic order: threads that all wait for one another stay connected. */
    private static long mostTelling(Finding finding) {
        ThreadId owner = finding.waiting().owner();
        long base = finding.thread().id() + 1;
        return owner != null ? owner.id() : finding.references().stream().map(ThreadId::id)
                .min((a, b) -> Long.compareUnsigned(a - base, b - base)).orElseThrow();
    }

    private void add(long id) {
        if (size % IDS_PER_CHUNK == 0) {
            chunks.add(new long[IDS_PER_CHUNK]);
        }
        chunks.get(size / IDS_PER_CHUNK)[size % IDS_PER_CHUNK] = id;
        size++;
    }

    long[] of(int row) {
        long[] ids = new long[starts[row + 1] - starts[row]];
        for (int i = 0, index = starts[row]; i < ids.length; i++, index++) {
            ids[i] = chunks.get(index / IDS_PER_CHUNK)[index % IDS_PER_CHUNK];
        }
        return ids;
    }

    /** Returns whether any id was left out. */
    boolean isThinned() {
        return thinned;
    }
}
