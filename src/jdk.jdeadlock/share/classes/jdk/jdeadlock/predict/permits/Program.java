/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;

/**
 * Some steps of a trace, laid out unit by unit. A step is known by its position here, and units and resources are
 * numbered anew, so that a machine for a few steps of a long trace is small.
 */
final class Program {
    static final int NONE = -1;

    final Resources resources;
    /** The steps in recorded order. */
    final List<Step> recorded;
    final Step[] steps;
    final int[] unitAt;
    /** The local number of the resource at each position. */
    final int[] slotAt;
    /** The resource of each local number. */
    final int[] resourceOf;
    /** How many signals the await at each position needs. */
    final int[] needs;
    /** The positions of the awaits that need the signal at each position. */
    final int[][] wakes;
    private final int[] starts;
    private final int[] positions;

    Program(Resources resources, List<Step> recorded) {
        this(resources, recorded, step -> step.unit);
    }

    /** Steps with the same key form one unit. */
    Program(Resources resources, List<Step> recorded, ToIntFunction<Step> key) {
        this.resources = resources;
        this.recorded = recorded;
        int size = recorded.size();
        steps = new Step[size];
        unitAt = new int[size];
        slotAt = new int[size];
        needs = new int[size];
        wakes = new int[size][];
        positions = new int[size == 0 ? 0 : recorded.get(size - 1).id + 1];
        Arrays.fill(positions, NONE);

        var units = new LongIntMap();
        int[] unitOfStep = recorded.stream().mapToInt(step -> units.number(key.applyAsInt(step))).toArray();
        starts = new int[units.size() + 1];
        Arrays.stream(unitOfStep).forEach(unit -> starts[unit + 1]++);
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] next = starts.clone();
        var slots = new LongIntMap();
        var slotted = new IntList();
        for (int i = 0; i < size; i++) {
            Step step = recorded.get(i);
            int at = next[unitOfStep[i]]++;
            steps[at] = step;
            unitAt[at] = unitOfStep[i];
            positions[step.id] = at;
            slotAt[at] = step.resource == Resources.NONE ? NONE : slots.number(step.resource);
            if (slotAt[at] == slotted.size()) {
                slotted.add(step.resource);
            }
        }
        resourceOf = slotted.toArray();
        link();
    }

    private void link() {
        int[] counts = new int[steps.length];
        for (int at = 0; at < steps.length; at++) {
            for (Step source : steps[at].sources) {
                if (position(source) != NONE) {
                    counts[position(source)]++;
                    needs[at]++;
                }
            }
        }
        int[] nobody = {};
        Arrays.setAll(wakes, at -> counts[at] == 0 ? nobody : new int[counts[at]]);
        for (int at = 0; at < steps.length; at++) {
            for (Step source : steps[at].sources) {
                if (position(source) != NONE) {
                    wakes[position(source)][--counts[position(source)]] = at;
                }
            }
        }
    }

    int units() {
        return starts.length - 1;
    }

    int start(int unit) {
        return starts[unit];
    }

    int end(int unit) {
        return starts[unit + 1];
    }

    int unitOf(Step step) {
        return unitAt[position(step)];
    }

    /** Returns {@link #NONE} for a step that was left out. */
    int position(Step step) {
        return step.id < positions.length ? positions[step.id] : NONE;
    }
}
