/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.BitSet;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;

/**
 * Finds the locks that matter: those held across an event that the analysis keeps. The critical sections of any other
 * lock fall between two kept events of a unit, so no schedule of kept events can be held up by them.
 *
 * <p>It also finds out whether any semaphore is entangled: held while its taker waits, or given by another unit.
 */
final class NestingPass implements EventSink {
    /** Each replay may find one more level of nesting. The last takes every lock that is held around another. */
    private static final int MAX_REPLAYS = 4;

    /** A lock that is not known to matter, or permits of a semaphore that is not known to be entangled. */
    private static final class Held {
        final boolean permits;
        final long identity;
        long count;
        Held outer;

        Held(boolean permits, long identity, long count, Held outer) {
            this.permits = permits;
            this.identity = identity;
            this.count = count;
            this.outer = outer;
        }
    }

    private final Resources resources;
    private final BitSet entangled;
    private final boolean everyLockCounts;
    private final Table<Held> innermost = new Table<>(null);
    private boolean lockInsideLock;
    private boolean lockInsidePermit;

    private NestingPass(Resources resources, BitSet entangled, boolean everyLockCounts) {
        this.resources = resources;
        this.entangled = entangled;
        this.everyLockCounts = everyLockCounts;
    }

    /** Adds the locks that matter to the resources. Returns false if no semaphore can be part of a deadlock. */
    static boolean addLocks(Trace trace, Resources resources) throws BadInputException {
        var entangled = new BitSet();
        for (int replay = 1; replay <= MAX_REPLAYS; replay++) {
            int known = resources.size();
            var pass = new NestingPass(resources, entangled, replay == MAX_REPLAYS);
            trace.replay(pass);
            boolean mayFindMore = pass.lockInsidePermit || pass.lockInsideLock && !entangled.isEmpty();
            if (resources.size() == known || !mayFindMore) {
                break;
            }
        }
        return !entangled.isEmpty();
    }

    @Override
    public void accept(Op op, int unit, long operand, int count, int site) {
        switch (op) {
            case ACQUIRE, ACQUIRE_SHARED, TRY_ACQUIRE, TRY_ACQUIRE_SHARED -> acquire(unit, operand);
            case RELEASE, RELEASE_SHARED -> {
                if (!drop(unit, false, operand, 1) || everyLockCounts) {
                    markHeld(unit, false);
                }
            }
            case TAKE_PERMITS, TRY_TAKE_PERMITS, GIVE_PERMITS -> permits(op, unit, operand, count);
            case JOIN, TRY_JOIN -> {
                markHeld(unit, op == Op.JOIN);
                if (innermost.get(operand) != null) {
                    markHeld((int) operand, false);
                }
            }
            case FORK, SIGNAL, AWAIT, TRY_AWAIT -> markHeld(unit, op == Op.AWAIT);
            default -> { }
        }
    }

    private void acquire(int unit, long lock) {
        boolean matters = resources.lock(lock) != Resources.NONE;
        if (matters || everyLockCounts) {
            markHeld(unit, true);
        }
        if (!matters) {
            Held outer = innermost.get(unit);
            if (outer != null) {
                lockInsidePermit |= outer.permits;
                lockInsideLock |= !outer.permits;
            }
            innermost.put(unit, new Held(false, lock, 1, outer));
        }
    }

    private void permits(Op op, int unit, long identity, int count) {
        int semaphore = resources.semaphore(identity);
        if (semaphore == Resources.NONE) {
            return;
        }
        markHeld(unit, op != Op.GIVE_PERMITS);
        if (entangled.get(semaphore)) {
            return;
        }
        if (op != Op.GIVE_PERMITS) {
            innermost.put(unit, new Held(true, identity, count, null));
        } else if (!drop(unit, true, identity, count)) {
            entangled.set(semaphore);
        }
    }

    /** Returns whether the unit held that much. */
    private boolean drop(int unit, boolean permits, long identity, int count) {
        Held inner = null;
        for (Held held = innermost.get(unit); held != null; inner = held, held = held.outer) {
            if (held.permits == permits && held.identity == identity) {
                held.count -= count;
                if (held.count <= 0 && inner == null) {
                    innermost.put(unit, held.outer);
                } else if (held.count <= 0) {
                    inner.outer = held.outer;
                }
                return held.count >= 0;
            }
        }
        return false;
    }

    /** The unit has a kept event. What that marks needs no more watching, so at most one semaphore stays listed. */
    private void markHeld(int unit, boolean mayWait) {
        Held left = null;
        for (Held held = innermost.get(unit); held != null; held = held.outer) {
            if (!held.permits) {
                resources.addLock(held.identity);
            } else if (mayWait) {
                entangled.set(resources.semaphore(held.identity));
            } else {
                left = held;
            }
        }
        innermost.put(unit, left);
    }
}
