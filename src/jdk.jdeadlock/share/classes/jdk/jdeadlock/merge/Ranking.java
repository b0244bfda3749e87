/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.merge;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import jdk.internal.deadlock.report.WaitGraph;

/** Sorts all threads into faults. Two knots of the graph are occurrences of one fault if their threads look alike. */
final class Ranking {
    private final Population population;
    private final Rows rows;
    private final WaitGraph graph;
    private final int[] faultOfKnot;
    private final int[] threadsOfFault;
    /** For each fault, its knot with the most threads, counting the victims. */
    private final int[] largestKnot;

    /**
     * The threads of one fault.
     *
     * @param threads the causes, then the victims by their distance from a cause
     * @param example the knot of the occurrence that the report quotes
     */
    record Members(int[] threads, int example) {
    }

    Ranking(Population population, WaitGraph graph) {
        this.population = population;
        this.rows = population.rows();
        this.graph = graph;
        faultOfKnot = new int[population.size()];
        threadsOfFault = new int[numberFaults(signaturesOfKnots())];
        largestKnot = new int[threadsOfFault.length];

        int[] threadsOfKnot = new int[population.size()];
        Arrays.fill(largestKnot, Numbering.ABSENT);
        for (int thread : graph.order()) {
            int knot = graph.knot(thread);
            int fault = faultOfKnot[knot];
            threadsOfFault[fault]++;
            threadsOfKnot[knot]++;
            if (largestKnot[fault] == Numbering.ABSENT || threadsOfKnot[knot] > threadsOfKnot[largestKnot[fault]]) {
                largestKnot[fault] = knot;
            }
        }
    }

    /** Hashes the set of signatures in each knot. It is a sum, so that their order does not matter. */
    private long[] signaturesOfKnots() {
        long[] sums = new long[population.size()];
        Numbering seen = new Numbering(population.size());
        for (int thread : graph.order()) {
            long signature = rows.signature(population.row(thread));
            if (graph.isCause(thread) && seen.add(Hash.of(graph.knot(thread), signature))) {
                sums[graph.knot(thread)] += signature;
            }
        }
        return sums;
    }

    private int numberFaults(long[] signaturesOfKnot) {
        Numbering faults = new Numbering(population.size());
        for (int thread : graph.order()) {
            faultOfKnot[graph.knot(thread)] = faults.number(signaturesOfKnot[graph.knot(thread)]);
        }
        return faults.size();
    }

    /** Returns the number of faults that are proven, or of those that are not. */
    int count(boolean proofs) {
        return (int) faults(proofs).count();
    }

    /** Returns the faults with the most threads, the largest first. Those of merely idle workers come last. */
    List<Members> top(boolean proofs, int limit) {
        Comparator<Integer> order = Comparator.<Integer, Boolean>comparing(fault -> rows.isIdleWorker(rowOf(fault)))
                .thenComparingInt(fault -> -threadsOfFault[fault]).thenComparingInt(fault -> fault);
        PriorityQueue<Integer> best = new PriorityQueue<>(order.reversed());
        faults(proofs).forEach(fault -> {
            best.add(fault);
            if (best.size() > limit) {
                best.remove();
            }
        });

        Map<Integer, IntStream.Builder> threads = new HashMap<>();
        best.forEach(fault -> threads.put(fault, IntStream.builder()));
        for (int thread : graph.order()) {
            IntStream.Builder builder = threads.get(faultOfKnot[graph.knot(thread)]);
            if (builder != null) {
                builder.add(thread);
            }
        }
        return best.stream().sorted(order)
                .map(fault -> new Members(threads.get(fault).build().toArray(), largestKnot[fault])).toList();
    }

    private IntStream faults(boolean proofs) {
        return IntStream.range(0, threadsOfFault.length).filter(fault -> rows.isProof(rowOf(fault)) == proofs);
    }

    private int rowOf(int fault) {
        return population.row(largestKnot[fault]);
    }
}
