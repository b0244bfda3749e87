/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict;

import java.util.BitSet;
import java.util.stream.IntStream;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;
import jdk.jdeadlock.util.LongList;
import jdk.jdeadlock.util.Numbering;

/** The semaphores that a trace makes, and how they are used. Nothing can be said of one whose permits are unknown. */
public final class Semaphores {
    public static final int NONE = Numbering.ABSENT;
    /** Beyond this many pairs of unit and semaphore, a take adds to the demand as if it were never given back. */
    private static final int MAX_ACCOUNTS = 1 << 20;

    private final Numbering numbers = new Numbering();
    private final IntList initial = new IntList();
    private final IntList smallestTakes = new IntList();
    /** The initial permits, and those that the run got beyond them: the recorded order has to stay a valid one. */
    private final LongList supply = new LongList();
    private final BitSet scarce = new BitSet();
    private final BitSet signalling = new BitSet();
    private final BitSet waitedFor = new BitSet();
    private final BitSet damaged = new BitSet();

    private Accounts accounts = new Accounts();

    /** What is needed only while the trace is read. An account is one unit's dealings with one semaphore. */
    private static final class Accounts {
        final LongList available = new LongList();
        /** For each semaphore, the sum of the most that each unit has held. */
        final LongList demand = new LongList();
        final LongIntMap held = new LongIntMap();
        final Numbering numbers = new Numbering();
        final LongList belowPeak = new LongList();
    }

    Semaphores() {
    }

    void create(long identity, int permits) {
        if (numbers.add(identity)) {
            int semaphore = initial.add(permits);
            smallestTakes.add(Integer.MAX_VALUE);
            supply.add(permits);
            accounts.available.add(permits);
            scarce.set(semaphore, permits < 0);
        }
    }

    void use(Op op, int unit, long identity, int count) {
        int semaphore = find(identity);
        if (semaphore == NONE) {
            return;
        } else if (count < 0) {
            damaged.set(semaphore);
            return;
        }
        long key = LongIntMap.pair(unit, semaphore);
        int taken = op == Op.GIVE_PERMITS ? -count : count;
        long available = accounts.available.increase(semaphore, -taken);
        if (op != Op.GIVE_PERMITS && available < 0) {
            supply.increase(semaphore, -available);
            accounts.available.set(semaphore, 0);
        }
        if (op == Op.TAKE_PERMITS) {
            waitedFor.set(semaphore);
        }
        addDemand(semaphore, key, taken, op != Op.GIVE_PERMITS);
        if (count > 0 && !signalling.get(semaphore)) {
            borrow(semaphore, key, taken);
        }
    }

    private void addDemand(int semaphore, long key, int taken, boolean isTake) {
        long demand = accounts.demand.increase(semaphore, 0);
        int account = demand > supply.get(semaphore) ? NONE
                : isTake && accounts.numbers.size() < MAX_ACCOUNTS ? accounts.numbers.number(key)
                : accounts.numbers.find(key);
        long abovePeak = account == NONE ? taken : -accounts.belowPeak.increase(account, -taken);
        if (abovePeak > 0) {
            demand = accounts.demand.increase(semaphore, abovePeak);
            if (account != NONE) {
                accounts.belowPeak.set(account, 0);
            }
        }
        scarce.set(semaphore, demand > supply.get(semaphore));
    }

    private void borrow(int semaphore, long key, int taken) {
        int held = Math.max(0, accounts.held.remove(key)) + taken;
        if (held < 0) {
            signalling.set(semaphore);
        } else if (held > 0) {
            accounts.held.put(key, held);
        }
        if (taken > 0) {
            smallestTakes.set(semaphore, Math.min(taken, smallestTakes.get(semaphore)));
        }
    }

    void closeAccounts() {
        accounts = null;
    }

    public int size() {
        return numbers.size();
    }

    public int find(long identity) {
        return numbers.find(identity);
    }

    public long identity(int semaphore) {
        return numbers.key(semaphore);
    }

    public int initialPermits(int semaphore) {
        return initial.get(semaphore);
    }

    public long supply(int semaphore) {
        return supply.get(semaphore);
    }

    /** Returns how many units can hold permits at once. */
    int seats(int semaphore) {
        return initial.get(semaphore) / smallestTakes.get(semaphore);
    }

    /** Returns whether some unit gives permits that it did not take. */
    public boolean isSignalling(int semaphore) {
        return signalling.get(semaphore);
    }

    public boolean isMutex(int semaphore) {
        return !isSignalling(semaphore) && seats(semaphore) <= 1;
    }

    /** Returns those with fewer permits than all units at their greediest would hold; none if they are only tried. */
    public IntStream scarce() {
        return scarce.intersects(waitedFor) ? scarce.stream().filter(semaphore -> !damaged.get(semaphore))
                : IntStream.empty();
    }
}
