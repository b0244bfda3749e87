/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.delivery;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import jdk.internal.deadlock.report.Frames;
import jdk.internal.deadlock.report.Verdict;
import jdk.internal.deadlock.rules.Wait;

/**
 * The last wait of each thread that has been dealt with.
 *
 * <p>The VM's own mark ends with the wait's epoch, and an interrupt or a stray unpark starts a new epoch even if the
 * thread goes straight back to sleep. So a wait is recognized here by its blocker and stack, which are kept as hash
 * codes. A thread may be missing from a check while it goes round its loop; entries therefore stay until newer ones
 * crowd them out.
 */
final class Ledger {
    private static final int SPARE_ENTRIES = 1024;

    /** How a wait was treated. */
    enum Standing { REPORTED, SUPPRESSED, SERVING }

    record Entry(int blocker, int stack, Verdict verdict, Standing standing) {
        Entry(Wait wait, Verdict verdict, Standing standing) {
            this(identity(wait), Frames.hash(wait.stack()), verdict, standing);
        }
    }

    private final Map<Long, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
    private int capacity = SPARE_ENTRIES;

    /** Returns the entry for this very wait, or null. */
    Entry find(Wait wait) {
        Entry entry = entries.get(wait.thread().id());
        if (entry == null || wait.has(Wait.KNOWN)) {
            return entry;
        }
        boolean same = entry.blocker == identity(wait) && entry.stack == Frames.hash(wait.stack());
        return same ? entry : null;
    }

    void put(Wait wait, Entry entry) {
        entries.put(wait.thread().id(), entry);
    }

    /** The thread has gone on, so the same wait would be news again. */
    void forget(long threadId) {
        entries.remove(threadId);
    }

    /** Forgets the threads seen least recently, keeping room for the most that one check has ever listed. */
    void trim(int listed) {
        capacity = Math.max(capacity, listed + SPARE_ENTRIES);
        for (Iterator<Entry> eldest = entries.values().iterator(); entries.size() > capacity; eldest.remove()) {
            eldest.next();
        }
    }

    private static int identity(Wait wait) {
        return wait.blocker() == null ? 0 : wait.blocker().identity();
    }
}
