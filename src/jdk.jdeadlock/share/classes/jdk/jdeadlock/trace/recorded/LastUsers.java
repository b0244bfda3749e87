/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.recorded;

import jdk.jdeadlock.util.LongIntMap;

/** The last two units that took each lock that only its holder can release, and that it can keep beyond its end. */
final class LastUsers {
    private static final int MOST_LOCKS = 1 << 18;

    private final Sites sites;
    private LongIntMap last = new LongIntMap();
    private LongIntMap beforeLast = new LongIntMap();

    LastUsers(Sites sites) {
        this.sites = sites;
    }

    /** For a record that takes a lock. */
    void note(RecordedThread thread) {
        if (!sites.className(thread.site).startsWith("java.util.concurrent.locks.Reentrant")) {
            return;
        } else if (last.size() == MOST_LOCKS) {
            last = new LongIntMap();
            beforeLast = new LongIntMap();
        }
        int previous = last.put(thread.object, thread.unit);
        if (previous != LongIntMap.ABSENT && previous != thread.unit) {
            beforeLast.put(thread.object, previous);
        }
    }

    /** Returns the unit that took the lock before its last user, or a negative number. */
    int before(long lock) {
        return beforeLast.get(lock);
    }
}
