/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.recorded;

import java.util.ArrayDeque;
import java.util.Queue;

/** A thread of a trace: its records that have been read but not yet handled, and the unit that it is running. */
final class RecordedThread {
    static final int NO_UNIT = -1;

    /** A task of a pool, or a stage, that the thread has begun inside the unit {@code outer}. The other is 0. */
    record Task(int outer, int outerOrigin, long pool, long stage, Task enclosing) {
    }

    /** A lock that the thread has asked for. */
    record Request(long lock, int site) {
    }

    final long id;
    String name;
    int ownUnit = NO_UNIT;
    int unit = NO_UNIT;
    Task task;
    /** The site where the current task was submitted or its stage was made, or 0. */
    int origin;
    boolean hasRunTasks;
    /** Whether the last record made a task's unit. */
    boolean isNewTask;
    /** The stage that the thread has just made, or 0. */
    long newStage;
    /** The number of the last record by which the thread may have learned of another's progress. */
    long lastAwait;
    /** The unit that has run a stage as a unit of its own, and has not awaited anything since. */
    int stageMaker = NO_UNIT;
    int locksHeld;
    /** The last record, if that was a request. */
    Request request;

    // The current record.
    Kind kind;
    long number;
    long object;
    int site;
    long argument;

    /** Whether the current record is still to be handled. */
    boolean isPending;

    private Queue<Bytes> unread;

    RecordedThread(long id) {
        this.id = id;
        this.name = "thread " + id;
    }

    void add(Bytes records) {
        if (unread == null) {
            unread = new ArrayDeque<>(2);
        }
        unread.add(records);
    }

    /** Returns bytes that begin with the next record, or null if there is none yet. */
    Bytes next() {
        while (unread != null) {
            Bytes records = unread.peek();
            if (records == null) {
                unread = null;
            } else if (records.remaining() > 0) {
                return records;
            } else {
                unread.remove();
            }
        }
        return null;
    }

    void readNumbered(Kind next, Bytes records, int sites) throws Damage {
        kind = next;
        number += records.number();
        object = records.number();
        site = records.below(sites, "site so far");
        argument = next.hasArgument() ? records.number() : 0;
        isPending = true;
    }
}
