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
    /** The sum of the most that each unit has held. */
    private final LongList demand = new LongList();
    private final BitSet signalling = new BitSet();
    private final BitSet waitedFor = new BitSet();
    private final BitSet damaged = new BitSet();

    private Accounts accounts = new Accounts();

    /** What is needed only while the trace is read. An account is one unit's dealings with one semaphore. */
    private static final class Accounts {
        final LongList available = new LongList();
        final LongIntMap held = new LongIntMap();
        /** How far each account is below the most that it has held, until its semaphore is scarce. */
        final LongIntMap belowPeak = new LongIntMap();
    }

    Semaphores() {
    }

    void create(long identity, int permits) {
        if (numbers.add(identity)) {
            initial.add(permits);
            smallestTakes.add(Integer.MAX_VALUE);
            supply.add(permits);
            accounts.available.add(permits);
            demand.add(0);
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
        long account = LongIntMap.pair(unit, semaphore);
        if (op == Op.GIVE_PERMITS) {
            give(semaphore, account, count);
        } else {
            take(semaphore, account, count);
        }
        if (op == Op.TAKE_PERMITS) {
            waitedFor.set(semaphore);
        }
        if (count > 0 && !signalling.get(semaphore)) {
            borrow(semaphore, account, op == Op.GIVE_PERMITS ? -count : count);
        }
    }

    private void take(int semaphore, long account, int count) {
        long overdraft = -accounts.available.increase(semaphore, -count);
        if (overdraft > 0) {
            supply.increase(semaphore, overdraft);
            accounts.available.set(semaphore, 0);
        }
        int covered = 0;
        if (!isScarce(semaphore)) {
            int below = accounts.belowPeak.get(account);
            covered = Math.min(count, Math.max(0, below));
            if (below != LongIntMap.ABSENT || accounts.belowPeak.size() < MAX_ACCOUNTS) {
                accounts.belowPeak.put(account, Math.max(0, below - count));
            }
        }
        demand.increase(semaphore, count - covered);
    }

    private void give(int semaphore, long account, int count) {
        accounts.available.increase(semaphore, count);
        int below = isScarce(semaphore) ? LongIntMap.ABSENT : accounts.belowPeak.get(account);
        if (below != LongIntMap.ABSENT) {
            accounts.belowPeak.put(account, (int) Math.min(Integer.MAX_VALUE, (long) below + count));
        }
    }

    private boolean isScarce(int semaphore) {
        return demand.get(semaphore) > supply.get(semaphore);
    }

    private void borrow(int semaphore, long account, int taken) {
        int held = Math.max(0, accounts.held.remove(account)) + taken;
        if (held < 0) {
            signalling.set(semaphore);
        } else if (held > 0) {
            accounts.held.put(account, held);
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
        return IntStream.range(0, waitedFor.stream().anyMatch(this::isScarce) ? size() : 0)
                .filter(semaphore -> isScarce(semaphore) && !damaged.get(semaphore));
    }
}
