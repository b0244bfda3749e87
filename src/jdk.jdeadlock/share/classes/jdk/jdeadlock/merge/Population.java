/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.merge;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import jdk.internal.deadlock.report.Verdict;

/** The distinct threads of all files, numbered from 0, and whom each waits for. */
final class Population {
    private static final int[] NOBODY = {};

    private final Rows rows;
    private final Jvms jvms;
    private final int[] rowOfThread;
    private final int[][] edges;
    private int takenBack;

    Population(Rows rows, References references, Resumptions resumptions) {
        this.rows = rows;
        jvms = new Jvms(rows);
        Threads threads = new Threads(rows);
        for (int row = 0; row < rows.size(); row++) {
            if (resumptions.takeBack(rows, row)) {
                takenBack++;
            } else {
                threads.add(jvms.of(row), row);
            }
        }
        rowOfThread = threads.rows();
        edges = new int[rowOfThread.length][];
        Arrays.setAll(edges, thread -> awaited(row(thread), references, threads));
    }

    /** No edge joins a proof and a hint, so that no cause has both. */
    private int[] awaited(int row, References references, Threads threads) {
        int[] targets = Arrays.stream(references.of(row)).mapToInt(id -> threads.find(jvms.of(row), id))
                .filter(thread -> thread != Numbering.ABSENT && rows.isProof(row(thread)) == rows.isProof(row))
                .toArray();
        return targets.length == 0 ? NOBODY : targets;
    }

    Rows rows() {
        return rows;
    }

    /** Returns the number of hints that are left out, because their threads have gone on. */
    int takenBack() {
        return takenBack;
    }

    int size() {
        return rowOfThread.length;
    }

    int row(int thread) {
        return rowOfThread[thread];
    }

    /** Returns a row that stands for the thread's JVM. */
    int jvm(int thread) {
        return jvms.of(row(thread));
    }

    int[][] edges() {
        return edges;
    }

    int count(Verdict verdict) {
        return (int) Arrays.stream(rowOfThread).filter(row -> rows.verdict(row) == verdict).count();
    }

    /** Returns how many JVMs have a thread whose row passes the test. */
    int countJvms(IntPredicate test) {
        BitSet seen = new BitSet();
        Arrays.stream(rowOfThread).filter(test).map(jvms::of).forEach(seen::set);
        return seen.cardinality();
    }
}
