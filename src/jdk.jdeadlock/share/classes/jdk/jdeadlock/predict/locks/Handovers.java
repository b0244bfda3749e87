/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;

/**
 * An order that locks add to every schedule. If a unit takes a lock and then forks or signals, whoever takes the lock
 * after that comes after the release as well.
 */
final class Handovers {
    private final Steps steps;
    private final StepSet later;

    Handovers(Steps steps) {
        this.steps = steps;
        later = new StepSet(steps.size());
    }

    /** Adds the releases that the set cannot do without, and returns whether there were any. */
    boolean complete(HappensBeforeClosure past) {
        var open = new IntList();
        var lastTaken = new LongIntMap();
        past.budget.spend(past.members.size());
        past.members.forEachInOrder(step -> {
            if (!steps.kind(step).isAcquire()) {
                return;
            }
            int lock = Hold.lock(steps.hold(step));
            boolean isOpen = !past.members.has(steps.release(step));
            if (isOpen) {
                open.add(step);
            }
            if (isOpen || lastTaken.get(lock) != LongIntMap.ABSENT) {
                lastTaken.put(lock, step);
            }
        });
        boolean added = false;
        for (int i = 0; i < open.size() && !past.budget.isSpent(); i++) {
            int acquisition = open.get(i);
            if (lastTaken.get(Hold.lock(steps.hold(acquisition))) > steps.release(acquisition)
                    && isHandedOver(acquisition, past)) {
                past.add(steps.release(acquisition));
                added = true;
            }
        }
        return added;
    }

    private boolean isHandedOver(int acquisition, HappensBeforeClosure past) {
        int hold = steps.hold(acquisition);
        boolean[] found = {false};
        past.budget.spend(past.members.size());
        past.forEachAfter(acquisition, later, step -> found[0] |= step > steps.release(acquisition)
                && steps.kind(step).isAcquire() && Hold.conflict(hold, steps.hold(step)));
        return found[0];
    }
}
