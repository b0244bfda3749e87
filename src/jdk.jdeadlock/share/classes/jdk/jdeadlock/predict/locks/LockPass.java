/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import jdk.jdeadlock.predict.Census;
import jdk.jdeadlock.predict.Semaphores;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Op;

/** A replay that follows who holds the locks of the census. It drops re-entry, and releases of what is not held. */
abstract class LockPass implements EventSink {
    static final int NONE = -1;

    final Census census;
    final Holdings holdings;
    private int requests;

    LockPass(Census census) {
        this.census = census;
        holdings = new Holdings(census.units());
    }

    /** Is called before the unit holds the lock, and returns a tag for {@link #released}. */
    abstract int acquiring(int unit, int hold, boolean blocking);

    void released(int unit, int tag) {
    }

    @Override
    public void accept(Op op, int unit, long operand, int count, int site) {
        switch (op) {
            case ACQUIRE, TRY_ACQUIRE, ACQUIRE_SHARED, TRY_ACQUIRE_SHARED ->
                    take(unit, hold(operand, op.isShared()), 1, !op.isTentative());
            case RELEASE, RELEASE_SHARED -> give(unit, hold(operand, op.isShared()), 1);
            case REQUEST -> request(unit, operand);
            // Here a semaphore is only a guard. Waiting for permits has an analysis of its own.
            case TAKE_PERMITS, TRY_TAKE_PERMITS -> take(unit, guard(operand), count, false);
            case GIVE_PERMITS -> give(unit, guard(operand), count);
            default -> { }
        }
    }

    private int hold(long identity, boolean shared) {
        int lock = census.lock(identity);
        return lock == NONE ? NONE : Hold.of(lock, shared);
    }

    /** Permits that only their taker gives back are a lock: an exclusive one, or a shared one with few seats. */
    private int guard(long identity) {
        Semaphores semaphores = census.semaphores();
        int semaphore = semaphores.find(identity);
        return semaphore == NONE || semaphores.isSignalling(semaphore) ? NONE
                : Hold.of(census.asLock(semaphore), !semaphores.isMutex(semaphore));
    }

    private void request(int unit, long identity) {
        int hold = census.isNeverGranted(unit, requests++) ? hold(identity, false) : NONE;
        if (hold != NONE && holdings.find(unit, hold) == NONE && !holdsOtherMode(unit, hold)) {
            released(unit, acquiring(unit, hold, true));
        }
    }

    private void take(int unit, int hold, int count, boolean blocking) {
        if (hold == NONE || count <= 0) {
            return;
        }
        int entry = holdings.find(unit, hold);
        if (entry != NONE) {
            holdings.count(entry, count);
        } else {
            holdings.add(unit, hold, count, acquiring(unit, hold, blocking && !holdsOtherMode(unit, hold)));
        }
    }

    private boolean holdsOtherMode(int unit, int hold) {
        return census.hasReaders() && holdings.find(unit, Hold.otherMode(hold)) != NONE;
    }

    private void give(int unit, int hold, int count) {
        int entry = hold == NONE || count <= 0 ? NONE : holdings.find(unit, hold);
        if (entry != NONE && holdings.count(entry, -count) <= 0) {
            released(unit, holdings.tag(entry));
            holdings.remove(unit, entry);
        }
    }
}
