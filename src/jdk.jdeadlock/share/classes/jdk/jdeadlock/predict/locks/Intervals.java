/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.Arrays;
import java.util.BitSet;
import jdk.jdeadlock.util.Buckets;

/**
 * Tells cheaply that most waiters of a program that runs in phases cannot meet. It picks one path through the steps,
 * the one with the most wants, and gives each waiter an interval: from the last step of the path that is sure to come
 * before it, to the first that is sure to come after. Waiters whose intervals do not overlap are ordered.
 */
final class Intervals {
    private static final int NONE = -1;
    static final int NEVER = Integer.MAX_VALUE;

    private final Buckets waitersOf;
    private final int[] begins;
    private final int[] ends;
    /** By position in {@code waitersOf}: the latest end up to there, and the earliest begin from there on. */
    private final int[] endsSoFar;
    private final int[] beginsToCome;

    Intervals(ReducedTrace reduced) {
        Buckets wants = reduced.dependencies.wants;
        waitersOf = reduced.dependencies.waitersOf;
        begins = new int[wants.count()];
        ends = new int[wants.count()];
        Arrays.fill(begins, NONE);
        Arrays.fill(ends, NEVER);
        // Measuring takes 4 more bytes a step. Without it every pair of waiters is tried, which is only slower.
        if (16L * reduced.steps.size() + 4L * wants.size() < 15L * Limits.steps(reduced.census)) {
            measure(reduced.steps, wants);
        }
        endsSoFar = new int[wants.count()];
        beginsToCome = new int[wants.count()];
        for (int dependency = 0; dependency < waitersOf.count(); dependency++) {
            for (int i = waitersOf.start(dependency), end = NONE; i < waitersOf.end(dependency); i++) {
                end = Math.max(end, ends[waitersOf.at(i)]);
                endsSoFar[i] = end;
            }
            for (int i = waitersOf.end(dependency) - 1, begin = NEVER; i >= waitersOf.start(dependency); i--) {
                begin = Math.min(begin, begins[waitersOf.at(i)]);
                beginsToCome[i] = begin;
            }
        }
    }

    private void measure(Steps steps, Buckets wants) {
        int[] values = new int[steps.size()];
        BitSet path = heaviestPath(steps, values);
        for (int step = 0; step < values.length; step++) {
            values[step] = path.get(step) ? step
                    : Math.max(at(values, steps.previous(step)), at(values, steps.cause(step)));
        }
        Arrays.setAll(begins, waiter -> wants.isEmpty(waiter) ? NONE : values[wants.at(wants.start(waiter))]);
        Arrays.fill(values, NEVER);
        for (int step = values.length - 1; step >= 0; step--) {
            if (path.get(step)) {
                values[step] = step;
            }
            lower(values, steps.previous(step), values[step]);
            lower(values, steps.cause(step), values[step]);
        }
        Arrays.setAll(ends, waiter -> wants.isEmpty(waiter) ? NONE : values[wants.at(wants.end(waiter) - 1)]);
    }

    private static BitSet heaviestPath(Steps steps, int[] weights) {
        int last = NONE;
        for (int step = 0; step < weights.length; step++) {
            weights[step] = Math.max(0, at(weights, heavierBefore(steps, weights, step)))
                    + (steps.waiter(step) == NONE ? 0 : 1);
            last = weights[step] >= at(weights, last) ? step : last;
        }
        var path = new BitSet();
        for (int step = last; step != NONE; step = heavierBefore(steps, weights, step)) {
            path.set(step);
        }
        return path;
    }

    private static int heavierBefore(Steps steps, int[] weights, int step) {
        return at(weights, steps.cause(step)) > at(weights, steps.previous(step)) ? steps.cause(step)
                : steps.previous(step);
    }

    private static int at(int[] values, int step) {
        return step == NONE ? NONE : values[step];
    }

    private static void lower(int[] values, int step, int value) {
        if (step != NONE) {
            values[step] = Math.min(values[step], value);
        }
    }

    int begin(int waiter) {
        return begins[waiter];
    }

    int end(int waiter) {
        return ends[waiter];
    }

    /** Returns the position of the dependency's first waiter that ends after {@code time}. */
    int firstEndingAfter(int dependency, int time) {
        int low = waitersOf.start(dependency);
        for (int high = waitersOf.end(dependency); low < high; ) {
            int middle = low + high >>> 1;
            if (endsSoFar[middle] > time) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Returns whether a waiter of the dependency, from that position on, begins before {@code time}. */
    boolean anyBeginsBefore(int dependency, int position, int time) {
        return position < waitersOf.end(dependency) && beginsToCome[position] < time;
    }
}
