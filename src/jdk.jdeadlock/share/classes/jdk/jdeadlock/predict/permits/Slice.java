/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.BitSet;
import java.util.List;
import jdk.jdeadlock.predict.permits.Step.Kind;

/** Cuts a program down to some resources. Leaving the others out only allows more schedules. */
final class Slice {
    private Slice() {
    }

    /** Returns the steps on these resources, and the signals and awaits that order one of them before another. */
    static Program of(Program whole, BitSet modelled) {
        var unitIsAfter = new BitSet();
        var after = new BitSet();
        var unitIsBefore = new BitSet();
        for (Step step : whole.recorded) {
            boolean own = step.resource != Resources.NONE && modelled.get(step.resource);
            if (own || step.kind == Kind.SIGNAL && unitIsAfter.get(step.unit) || any(step.sources, after)) {
                after.set(step.id);
                unitIsAfter.set(step.unit);
            }
            if (own && step.loose(whole.resources) > 0) {
                // Whether these permits may come back depends on whether the unit gets to its end.
                unitIsBefore.set(step.unit);
            }
        }
        var kept = new BitSet();
        for (int id = after.length() - 1; id >= 0; id = after.previousSetBit(id - 1)) {
            Step step = whole.recorded.get(id);
            if (step.resource != Resources.NONE || kept.get(id)
                    || step.kind == Kind.AWAIT && unitIsBefore.get(step.unit)) {
                kept.set(id);
                unitIsBefore.set(step.unit);
                for (Step source : step.sources) {
                    if (after.get(source.id)) {
                        kept.set(source.id);
                    }
                }
            }
        }
        return new Program(whole.resources, kept.stream().mapToObj(whole.recorded::get).toList());
    }

    private static boolean any(List<Step> steps, BitSet ids) {
        for (Step step : steps) {
            if (ids.get(step.id)) {
                return true;
            }
        }
        return false;
    }
}
