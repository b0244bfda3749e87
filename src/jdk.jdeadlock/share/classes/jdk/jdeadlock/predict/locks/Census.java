/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.BitSet;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;
import jdk.jdeadlock.util.LongList;

/**
 * The first pass. It numbers the locks that more than one unit uses, since no other can matter. A semaphore whose
 * permits are only ever given back by their taker gets a lock's number too.
 */
final class Census implements EventSink {
    static final int NONE = -1;
    /** How far past the known units a fork may name one. A damaged operand must not size an array. */
    private static final int UNIT_SLACK = 1 << 16;

    /** A lock's only user plus one, or the complement of its number. */
    private IdMap users = new IdMap();
    private LongList identities = new LongList();
    /** For each unit, which request of the trace is its last event. */
    private final IntList lastRequests = new IntList();
    private int requests;
    private int forkedUnits;
    private boolean hasReaders;

    private final LongIntMap semaphores = new LongIntMap();
    private final LongList semaphoreIdentities = new LongList();
    private final IntList initialPermits = new IntList();
    private final IntList smallestTakes = new IntList();
    private final BitSet signalling = new BitSet();
    private final LongIntMap borrowed = new LongIntMap();

    @Override
    public void accept(Op op, int unit, long operand, int count, int site) {
        lastRequests.growTo(unit + 1, NONE);
        lastRequests.set(unit, op == Op.REQUEST ? requests++ & Integer.MAX_VALUE : NONE);
        switch (op) {
            case ACQUIRE, TRY_ACQUIRE, REQUEST -> use(unit, operand);
            case ACQUIRE_SHARED, TRY_ACQUIRE_SHARED -> {
                hasReaders = true;
                use(unit, operand);
            }
            case FORK -> {
                if (operand < (long) lastRequests.size() + UNIT_SLACK) {
                    forkedUnits = Math.max(forkedUnits, (int) operand + 1);
                }
            }
            case NEW_PERMITS -> create(operand, count);
            case TAKE_PERMITS, TRY_TAKE_PERMITS -> borrow(unit, semaphore(operand), Math.max(0, count));
            case GIVE_PERMITS -> borrow(unit, semaphore(operand), -Math.max(0, count));
            default -> { }
        }
    }

    private void use(int unit, long identity) {
        int user = users.get(identity);
        if (user == 0) {
            users.put(identity, unit + 1);
        } else if (user > 0 && user != unit + 1) {
            users.put(identity, ~identities.add(identity));
        }
    }

    private void create(long identity, int permits) {
        int semaphore = semaphores.number(identity);
        if (semaphore == initialPermits.size()) {
            semaphoreIdentities.add(identity);
            initialPermits.add(permits);
            smallestTakes.add(Integer.MAX_VALUE);
        }
    }

    private void borrow(int unit, int semaphore, int permits) {
        if (semaphore == NONE || permits == 0 || signalling.get(semaphore)) {
            return;
        }
        long key = LongIntMap.pair(unit, semaphore);
        int held = Math.max(0, borrowed.remove(key)) + permits;
        if (held < 0) {
            signalling.set(semaphore);
        } else if (held > 0) {
            borrowed.put(key, held);
        }
        if (permits > 0) {
            smallestTakes.set(semaphore, Math.min(permits, smallestTakes.get(semaphore)));
        }
    }

    /** Forgets the other locks, and numbers these anew in the same order. The semaphores all stay. */
    void retain(BitSet locks) {
        LongList all = identities;
        users = new IdMap();
        identities = new LongList();
        locks.stream().filter(lock -> lock < all.size())
                .forEach(lock -> users.put(all.get(lock), ~identities.add(all.get(lock))));
    }

    int units() {
        return Math.max(lastRequests.size(), forkedUnits);
    }

    boolean hasReaders() {
        return hasReaders;
    }

    /** Takes the number of a request among all those of the trace. */
    boolean isNeverGranted(int unit, int request) {
        return lastRequests.get(unit) == (request & Integer.MAX_VALUE);
    }

    /** Counts the semaphores too, which come after the locks proper. */
    int locks() {
        return identities.size() + semaphores();
    }

    int lock(long identity) {
        int user = users.get(identity);
        return user < 0 ? ~user : NONE;
    }

    long identity(int lock) {
        return isSemaphore(lock) ? semaphoreIdentities.get(lock - identities.size()) : identities.get(lock);
    }

    boolean isSemaphore(int lock) {
        return lock >= identities.size();
    }

    /** Returns how many units can hold a lock in shared mode at once. */
    int seats(int lock) {
        int semaphore = lock - identities.size();
        return semaphore < 0 ? Integer.MAX_VALUE : initialPermits.get(semaphore) / smallestTakes.get(semaphore);
    }

    int semaphores() {
        return initialPermits.size();
    }

    int semaphore(long identity) {
        return semaphores.get(identity);
    }

    int initialPermits(int semaphore) {
        return initialPermits.get(semaphore);
    }

    /** Returns whether some unit gives permits that it did not take. */
    private boolean isSignalling(int semaphore) {
        return signalling.get(semaphore);
    }

    boolean isMutex(int semaphore) {
        return !isSignalling(semaphore) && seats(identities.size() + semaphore) <= 1;
    }

    /** Returns the semaphore as a lock: an exclusive one if it is a mutex, and else a shared one with few seats. */
    int asHold(int semaphore) {
        return semaphore == NONE || isSignalling(semaphore) ? NONE
                : Hold.of(identities.size() + semaphore, !isMutex(semaphore));
    }
}
