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
    private static final int NONE = -1;

    private final Steps steps;
    private final Marks later;

    Handovers(Steps steps) {
        this.steps = steps;
        later = new Marks(steps.size());
    }

    /** Adds the releases that the set cannot do without, and returns whether there were any. */
    boolean complete(Past past) {
        var open = new IntList();
        var lastTaken = new LongIntMap();
        past.marks.forEachInOrder(step -> {
            past.budget.spend(1);
            if (!steps.kind(step).isAcquire()) {
                return;
            }
            int lock = Hold.lock(steps.hold(step));
            boolean isOpen = !past.marks.has(steps.release(step));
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

    private boolean isHandedOver(int acquisition, Past past) {
        int hold = steps.hold(acquisition);
        boolean[] found = {false};
        later.clear();
        later.add(acquisition);
        past.marks.forEachInOrder(step -> {
            past.budget.spend(1);
            if (isLater(steps.previous(step)) || isLater(steps.cause(step))) {
                later.add(step);
                found[0] |= step > steps.release(acquisition) && steps.kind(step).isAcquire()
                        && Hold.conflict(hold, steps.hold(step));
            }
        });
        return found[0];
    }

    private boolean isLater(int step) {
        return step != NONE && later.has(step);
    }
}
