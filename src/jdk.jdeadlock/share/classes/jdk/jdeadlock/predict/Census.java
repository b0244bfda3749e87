/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict;

import java.util.BitSet;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.util.IdMap;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongList;

/**
 * The first pass, from which both analyses start. It counts the units, lists the {@link Semaphores}, and numbers the
 * locks that more than one unit uses, since no other can matter. Each semaphore has a lock's number too.
 */
public final class Census {
    public static final int NONE = -1;
    /** How far past the known units a fork may name one. A damaged operand must not size an array. */
    private static final int UNIT_SLACK = 1 << 16;

    private final Semaphores semaphores = new Semaphores();
    /** A lock's only user plus one, or the complement of its number. */
    private IdMap users = new IdMap();
    private LongList identities = new LongList();
    /** For each unit, which request of the trace is its last event. */
    private final IntList lastRequests = new IntList();
    private int requests;
    private int forkedUnits;
    private boolean hasReaders;

    private Census() {
    }

    public static Census of(Trace trace) throws BadInputException {
        var census = new Census();
        trace.replay(census::accept);
        census.semaphores.closeAccounts();
        return census;
    }

    private void accept(Op op, int unit, long operand, int count, int site) {
        lastRequests.growTo(unit + 1, NONE);
        lastRequests.set(unit, op == Op.REQUEST ? requests++ & Integer.MAX_VALUE : NONE);
        switch (op) {
            case ACQUIRE, TRY_ACQUIRE, ACQUIRE_SHARED, TRY_ACQUIRE_SHARED, REQUEST -> {
                hasReaders |= op.isShared();
                use(unit, operand);
            }
            case FORK -> {
                if (operand < (long) lastRequests.size() + UNIT_SLACK) {
                    forkedUnits = Math.max(forkedUnits, (int) operand + 1);
                }
            }
            case NEW_PERMITS -> semaphores.create(operand, count);
            case TAKE_PERMITS, TRY_TAKE_PERMITS, GIVE_PERMITS -> semaphores.use(op, unit, operand, count);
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

    /** Forgets the other locks, and numbers these anew in the same order. The semaphores all stay. */
    public void retain(BitSet locks) {
        LongList all = identities;
        users = new IdMap();
        identities = new LongList();
        locks.stream().filter(lock -> lock < all.size())
                .forEach(lock -> users.put(all.get(lock), ~identities.add(all.get(lock))));
    }

    public int units() {
        return Math.max(lastRequests.size(), forkedUnits);
    }

    public Semaphores semaphores() {
        return semaphores;
    }

    public boolean hasReaders() {
        return hasReaders;
    }

    /** Takes the number of a request among all those of the trace. */
    public boolean isNeverGranted(int unit, int request) {
        return lastRequests.get(unit) == (request & Integer.MAX_VALUE);
    }

    /** Counts the semaphores too, which come after the locks proper. */
    public int locks() {
        return asLock(semaphores.size());
    }

    public int lock(long identity) {
        int user = users.get(identity);
        return user < 0 ? ~user : NONE;
    }

    public int asLock(int semaphore) {
        return identities.size() + semaphore;
    }

    public boolean isSemaphore(int lock) {
        return lock >= identities.size();
    }

    public long identity(int lock) {
        return isSemaphore(lock) ? semaphores.identity(lock - identities.size()) : identities.get(lock);
    }

    /** Returns how many units can hold a lock in shared mode at once. */
    public int seats(int lock) {
        return isSemaphore(lock) ? semaphores.seats(lock - identities.size()) : Integer.MAX_VALUE;
    }
}
