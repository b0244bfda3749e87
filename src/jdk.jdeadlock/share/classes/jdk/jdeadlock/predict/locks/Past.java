/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import jdk.jdeadlock.util.IntList;

/** The steps that come before some given ones in every schedule: by thread order, forks, joins and signals. */
class Past {
    static final int NONE = -1;

    final Steps steps;
    final Marks marks;
    final Budget budget;
    private final IntList pending = new IntList();
    private int floor;

    Past(Steps steps, Budget budget) {
        this.steps = steps;
        this.budget = budget;
        marks = new Marks(steps.size());
    }

    /** Empties the set. From now on it leaves out the steps before {@code first}, which lead to no later one. */
    void reset(int first) {
        marks.clear();
        floor = first;
    }

    /** Adds a step, if it is not {@code NONE}, and all that it needs. */
    final void add(int step) {
        need(step);
        long work = 1;
        while (!pending.isEmpty()) {
            for (int next = pending.removeLast(); next >= floor && !marks.has(next); next = steps.previous(next)) {
                marks.add(next);
                visit(next);
                work++;
            }
        }
        budget.spend(work);
    }

    /** Calls {@link #need} for what a new member needs of other units. */
    void visit(int step) {
        need(steps.cause(step));
    }

    final void need(int step) {
        if (step >= floor && !marks.has(step)) {
            pending.add(step);
        }
    }
}
