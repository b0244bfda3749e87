/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.recorded;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Op;

/**
 * Who holds and waits on each lock, during a replay. The recorder sees an unlock only at its thread's next event, which
 * may be late or never come. So this releases a lock for its holder when another thread takes it.
 */
final class LockTable {
    private static final class Hold {
        final RecordedThread thread;
        final int unit;
        final int site;
        int count = 1;
        /** For a wait that only a notification ends, under other locks; else null. */
        OuterWait outer;

        Hold(RecordedThread thread) {
            this.thread = thread;
            this.unit = thread.unit;
            this.site = thread.site;
        }
    }

    private static final class State {
        Hold writer;
        List<Hold> readers = List.of();
        /** Those that nobody has notified, oldest first, or null if there never were any. */
        Map<Long, Hold> waiters;
        /** Those that the writer has notified. */
        List<Hold> notified = List.of();
        boolean hasOuterWaits;

        boolean hasWaiters() {
            return waiters != null && !waiters.isEmpty() || !notified.isEmpty();
        }

        Hold reader(RecordedThread thread) {
            for (Hold reader : readers) {
                if (reader.thread == thread) {
                    return reader;
                }
            }
            return null;
        }
    }

    // The argument of a NOTIFY is one of these, or NOTIFY_OLDEST plus the id of a thread.
    private static final long NOTIFY_ALL = 0;
    private static final long NOTIFY_OLDEST = 1;

    private final EventSink sink;
    private final LastUsers lastUsers;
    private final OuterWait.LastTaken lastTaken = new OuterWait.LastTaken();
    /** Only the locks that are held or waited on. */
    private final Map<Long, State> states = new HashMap<>();

    LockTable(EventSink sink, Sites sites) {
        this.sink = sink;
        this.lastUsers = new LastUsers(sites);
    }

    private State state(long lock) {
        return states.computeIfAbsent(lock, key -> new State());
    }

    void lock(RecordedThread thread, Op op) {
        State state = state(thread.object);
        vacate(state, thread.object, thread);
        state.writer = new Hold(thread);
        note(state, thread);
        thread.locksHeld++;
        sink.accept(op, thread.unit, Channel.MAIN.of(thread.object), 0, thread.site);
    }

    private void note(State state, RecordedThread taker) {
        lastUsers.note(taker);
        if (state.hasOuterWaits) {
            state.waiters.values().stream().filter(waiter -> waiter.outer != null)
                    .forEach(waiter -> waiter.outer.entering(taker));
        }
        lastTaken.note(taker);
    }

    List<Long> locksOf(RecordedThread thread) {
        return states.entrySet().stream().filter(entry -> entry.getValue().reader(thread) != null
                || (entry.getValue().writer != null && entry.getValue().writer.thread == thread))
                .map(Map.Entry::getKey).toList();
    }

    /** A thread's own read hold stays: it comes back from {@code Condition.await} with both. */
    private void vacate(State state, long lock, RecordedThread next) {
        releaseWriter(state, lock);
        for (int i = state.readers.size() - 1; i >= 0; i--) {
            if (state.readers.get(i).thread != next) {
                releaseReader(state, lock, state.readers.get(i));
            }
        }
    }

    void readLock(RecordedThread thread, Op op) {
        State state = state(thread.object);
        if (state.writer != null && state.writer.thread != thread) {
            releaseWriter(state, thread.object);
        }
        Hold own = state.reader(thread);
        if (own != null) {
            own.count++;
            return;
        }
        if (state.readers.isEmpty()) {
            state.readers = new ArrayList<>(2);
        }
        state.readers.add(new Hold(thread));
        note(state, thread);
        thread.locksHeld++;
        sink.accept(op, thread.unit, Channel.MAIN.of(thread.object), 0, thread.site);
    }

    /** Ends the thread's hold if it still has one. A null thread stands for whoever is the writer. */
    void unlock(RecordedThread thread, long lock, boolean read) {
        State state = states.get(lock);
        if (state == null) {
            return;
        }
        if (read) {
            Hold own = state.reader(thread);
            if (own != null && --own.count == 0) {
                releaseReader(state, lock, own);
            }
        } else if (thread == null || state.writer != null && state.writer.thread == thread) {
            releaseWriter(state, lock);
        }
        if (state.writer == null && state.readers.isEmpty() && !state.hasWaiters()) {
            states.remove(lock);
        }
    }

    private void releaseReader(State state, long lock, Hold reader) {
        state.readers.remove(reader);
        reader.thread.locksHeld--;
        sink.accept(Op.RELEASE_SHARED, reader.unit, Channel.MAIN.of(lock), 0, reader.site);
    }

    // Any section up to the one that notifies a waiter may have made the change that it waits for, but no later one.
    private void releaseWriter(State state, long lock) {
        Hold writer = state.writer;
        if (writer == null) {
            return;
        }
        if (state.hasWaiters()) {
            sink.accept(Op.SIGNAL, writer.unit, Channel.WAKE.of(lock), 0, writer.site);
        }
        sink.accept(Op.RELEASE, writer.unit, Channel.MAIN.of(lock), 0, writer.site);
        for (Hold waiter : state.notified) {
            if (waiter.outer != null && waiter.outer.mayHoldUp(writer.thread)) {
                sink.accept(Op.SIGNAL, writer.unit, Channel.NOTIFIED.of(waiter.thread.id), 0, writer.site);
                sink.accept(Op.AWAIT, waiter.unit, Channel.NOTIFIED.of(waiter.thread.id), 0, waiter.site);
            }
            sink.accept(Op.TRY_AWAIT, waiter.unit, Channel.WAKE.of(lock), 0, waiter.site);
        }
        state.writer = null;
        writer.thread.locksHeld--;
        state.notified = List.of();
    }

    void await(RecordedThread thread) {
        State state = state(thread.object);
        releaseWriter(state, thread.object);
        if (state.waiters == null) {
            state.waiters = new LinkedHashMap<>();
        }
        Hold waiter = new Hold(thread);
        if (thread.kind == Kind.UNTIMED_WAIT && thread.locksHeld > 0) {
            waiter.outer = new OuterWait(locksOf(thread), lastTaken);
            state.hasOuterWaits = true;
        }
        state.waiters.put(thread.id, waiter);
    }

    void notifying(RecordedThread thread) {
        State state = states.get(thread.object);
        if (state == null || state.waiters == null || state.waiters.isEmpty()) {
            return;
        }
        List<Long> chosen = thread.argument == NOTIFY_ALL ? List.copyOf(state.waiters.keySet())
                : List.of(thread.argument == NOTIFY_OLDEST ? state.waiters.keySet().iterator().next()
                        : thread.argument - NOTIFY_OLDEST);
        if (state.notified.isEmpty()) {
            state.notified = new ArrayList<>();
        }
        for (Long id : chosen) {
            Hold waiter = state.waiters.remove(id);
            if (waiter != null) {
                state.notified.add(waiter);
            }
        }
    }

    void wake(RecordedThread thread) {
        lock(thread, Op.ACQUIRE);
        State state = state(thread.object);
        if (state.waiters != null) {
            state.waiters.remove(thread.id);
        }
    }

    /** To keep a lock for ever is as good as to wait under it for the one who took it before. */
    void endThread(RecordedThread thread) {
        if (thread.locksHeld == 0) {
            return;
        }
        states.forEach((lock, state) -> {
            int other = state.writer != null && state.writer.unit == thread.unit ? lastUsers.before(lock) : -1;
            if (other >= 0) {
                sink.accept(Op.SIGNAL, other, Channel.ABANDONED.of(lock), 0, state.writer.site);
                sink.accept(Op.AWAIT, thread.unit, Channel.ABANDONED.of(lock), 0, thread.site);
            }
        });
    }

    boolean isFree(long lock) {
        State state = states.get(lock);
        return state == null || (state.writer == null && state.readers.isEmpty());
    }

    /** Returns whether the thread would block for the exclusive lock. */
    boolean isTaken(long lock, RecordedThread thread) {
        State state = states.get(lock);
        return state != null && (state.writer != null ? state.writer.thread != thread : !state.readers.isEmpty());
    }
}
