/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.recovery;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.internal.deadlock.report.Graphs;
import jdk.internal.deadlock.report.WaitGraph;
import jdk.internal.deadlock.rules.ServeForever;
import jdk.internal.deadlock.rules.Wait;

/**
 * Chooses whom to free after one check: as few as may end the hang, so that the others simply go on.
 *
 * <p>A thread is put off if it waits, however indirectly, for one that can be freed. Of threads that wait for one
 * another, one is freed, and four times as many each time that this has not been enough.
 */
final class Triage {
    private static final int MOST_PASSES = 10;

    private final Wait[] waits;
    private final History[] histories;
    private final BitSet freeable;
    private final int[][] edges;
    private final WaitGraph graph;
    /** The threads that can be freed, are on their way out, or wait for such a thread. */
    private final BitSet hopeful = new BitSet();

    /** A history is null for a thread that is not to be touched. */
    Triage(Wait[] waits, History[] histories, BitSet freeable) {
        this.waits = waits;
        this.histories = histories;
        this.freeable = freeable;
        edges = edges();
        graph = new WaitGraph(edges);
        spreadHope();
    }

    private boolean hasUnlistedWakers(int thread) {
        return waits[thread].has(Wait.CAPPED | Wait.BY_TOTAL);
    }

    private int rounds(int thread) {
        return histories[thread] == null ? 0 : histories[thread].rounds;
    }

    /** The last node stands for the wakers that Ref does not list. They were stuck when the wait was first proven. */
    private int[][] edges() {
        int unlisted = waits.length;
        int[][] result = new int[unlisted + 1][];
        int age = 0;
        for (int i = 0; i < unlisted; i++) {
            result[i] = waits[i].references();
            if (hasUnlistedWakers(i)) {
                result[i] = Arrays.copyOf(result[i], result[i].length + 1);
                result[i][result[i].length - 1] = unlisted;
                age = Math.max(age, rounds(i));
            }
        }
        int[] wakers = new int[unlisted];
        int count = 0;
        for (int i = 0; i < unlisted; i++) {
            if (hasUnlistedWakers(i) || rounds(i) >= age) {
                wakers[count++] = i;
            }
        }
        result[unlisted] = Arrays.copyOf(wakers, count);
        return result;
    }

    private boolean isLeaving(int thread) {
        return histories[thread] != null && histories[thread].isFreed();
    }

    private void spreadHope() {
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = 0; i < waits.length; i++) {
            if (freeable.get(i) || isLeaving(i)) {
                hopeful.set(i);
                open.add(i);
            }
        }
        int[][] waiters = Graphs.reverse(edges);
        while (!open.isEmpty()) {
            for (int waiter : waiters[open.remove()]) {
                if (!hopeful.get(waiter)) {
                    hopeful.set(waiter);
                    open.add(waiter);
                }
            }
        }
    }

    boolean hasHope(int thread) {
        return hopeful.get(thread);
    }

    /** Returns the threads to free now, and counts a pass for the others of their knots. */
    BitSet choose() {
        BitSet putOff = new BitSet();
        for (int node = 0; node < edges.length; node++) {
            for (int waker : edges[node]) {
                boolean isOutside = graph.component(waker) != graph.component(node);
                if ((isOutside && hopeful.get(waker)) || (waker < waits.length && isLeaving(waker))) {
                    putOff.set(graph.component(node));
                }
            }
        }
        Map<Integer, List<Integer>> knots = new HashMap<>();
        for (int i = freeable.length() - 1; i >= 0; i = freeable.previousSetBit(i - 1)) {
            if (!putOff.get(graph.component(i))) {
                knots.putIfAbsent(graph.component(i), new ArrayList<>());
                knots.get(graph.component(i)).add(i);
            }
        }
        BitSet chosen = new BitSet();
        for (List<Integer> knot : knots.values()) {
            chooseFrom(knot, chosen);
        }
        return chosen;
    }

    /** The newest thread goes first, and so {@code main} last. */
    private void chooseFrom(List<Integer> knot, BitSet chosen) {
        int best = Integer.MAX_VALUE;
        int passes = 0;
        for (int thread : knot) {
            best = Math.min(best, rank(waits[thread]));
            passes = Math.max(passes, histories[thread].passes++);
        }
        int quota = 1 << 2 * Math.min(passes, MOST_PASSES);
        for (int thread : knot) {
            if (rank(waits[thread]) == best && quota-- > 0) {
                chosen.set(thread);
            }
        }
    }

    /** A wait for a signal is likelier the fault than one for its thread's lock. A server's main thread goes last. */
    private static int rank(Wait wait) {
        return (ServeForever.excuses(wait) ? 4 : 0) + (wait.has(Wait.OWNED) ? 2 : 0)
                + (wait.has(Wait.BY_TOTAL) ? 1 : 0);
    }
}
