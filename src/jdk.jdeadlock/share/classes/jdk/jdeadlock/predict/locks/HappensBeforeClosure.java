/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.function.IntConsumer;
import jdk.jdeadlock.predict.Budget;
import jdk.jdeadlock.util.IntList;

/** The steps that come before some given ones in every schedule: by thread order, forks, joins and signals. */
class HappensBeforeClosure {
    static final int NONE = -1;

    final Steps steps;
    final StepSet members;
    final Budget budget;
    private final IntList pending = new IntList();
    private int floor;

    HappensBeforeClosure(Steps steps, Budget budget) {
        this.steps = steps;
        this.budget = budget;
        members = new StepSet(steps.size());
    }

    /** Empties the set. From now on it leaves out the steps before {@code first}, which lead to no later one. */
    void reset(int first) {
        members.clear();
        floor = first;
    }

    /** Adds a step, if it is not {@code NONE}, and all that it needs. */
    final void add(int step) {
        need(step);
        long work = 1;
        while (!pending.isEmpty()) {
            for (int next = pending.removeLast(); next >= floor && !members.has(next); next = steps.previous(next)) {
                members.add(next);
                visit(next);
                work++;
            }
        }
        budget.spend(work);
    }

    /** Goes in order through the members that happen after {@code first}, and collects them in {@code later}. */
    final void forEachAfter(int first, StepSet later, IntConsumer action) {
        later.clear();
        later.add(first);
        members.forEachInOrder(step -> {
            if (later.has(steps.previous(step)) || later.has(steps.cause(step))) {
                later.add(step);
                action.accept(step);
            }
        });
    }

    /** Calls {@link #need} for what a new member needs of other units. */
    void visit(int step) {
        need(steps.cause(step));
    }

    final void need(int step) {
        if (step >= floor && !members.has(step)) {
            pending.add(step);
        }
    }
}
