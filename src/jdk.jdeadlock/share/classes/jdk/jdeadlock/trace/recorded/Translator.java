/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.recorded;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Op;

/** Turns the records of threads, in their order, into the events of units. */
final class Translator {
    private static final long ALL_THREADS = Channel.MAIN.of(0);

    private final Sites sites;
    private final EventSink sink;
    private final LockTable locks;
    private final Initializations classes;
    private final Units units;
    private final Map<Long, RecordedThread> threads = new LinkedHashMap<>();
    /** A semaphore that was deserialized has no known count, and is left out. */
    private final Set<Long> semaphores = new HashSet<>();
    private RecordedThread current;

    Translator(Sites sites, EventSink sink, Units.Listener listener) {
        this.sites = sites;
        this.sink = sink;
        this.locks = new LockTable(sink, sites);
        this.classes = new Initializations(sink, sites, locks);
        this.units = new Units(sink, listener);
    }

    RecordedThread thread(long id) {
        return threads.computeIfAbsent(id, RecordedThread::new);
    }

    void unlock(RecordedThread thread, long lock, boolean read) {
        locks.unlock(thread, lock, read);
    }

    void handle(RecordedThread thread) {
        current = thread;
        units.turnTo(thread);
        if (thread.origin != 0) {
            thread.site = sites.continued(thread.site, thread.origin);
        }
        long object = thread.object;
        switch (thread.kind) {
            case LOCK -> locks.lock(thread, Op.ACQUIRE);
            case TRY_LOCK -> locks.lock(thread, Op.TRY_ACQUIRE);
            case READ_LOCK -> locks.readLock(thread, Op.ACQUIRE_SHARED);
            case TRY_READ_LOCK -> locks.readLock(thread, Op.TRY_ACQUIRE_SHARED);
            case STAMP_LOCK -> stampLock();
            // Any thread may release a write stamp.
            case STAMP_UNLOCK -> locks.unlock(thread.argument == 0 ? thread : null, object, thread.argument == 0);
            case WAIT, UNTIMED_WAIT -> locks.await(thread);
            case NOTIFY -> locks.notifying(thread);
            case WAKE -> locks.wake(thread);
            case SIGNAL -> units.signal();
            case AWAIT -> units.complete(Op.AWAIT);
            case TRY_AWAIT -> units.complete(Op.TRY_AWAIT);
            case HAND_OVER -> units.emit(Op.SIGNAL, Channel.START.of(object));
            case TAKE_OVER -> units.emit(Op.TRY_AWAIT, Channel.START.of(object));
            case SUBMIT -> units.submit();
            case BEGIN_TASK -> units.beginTask(false);
            case BEGIN_IN_TURN -> units.beginTask(true);
            case END_TASK -> units.endTask();
            case LINK -> units.link(false);
            case LINK_ANY -> units.link(true);
            case ENTER_STAGE -> units.enterStage();
            case FORK -> fork();
            case JOIN -> join(Op.JOIN);
            case TRY_JOIN -> join(Op.TRY_JOIN);
            case END_THREAD -> endThread();
            case LAST_THREAD -> units.emit(Op.TRY_AWAIT, ALL_THREADS);
            case NEW_PERMITS -> permits(Op.NEW_PERMITS);
            case TAKE -> permits(Op.TAKE_PERMITS);
            case TRY_TAKE -> permits(Op.TRY_TAKE_PERMITS);
            case GIVE -> permits(Op.GIVE_PERMITS);
            case BEGIN_CLASS -> classes.begin(thread);
            case END_CLASS -> classes.end(object);
            case USE_CLASS -> classes.use(thread);
            case IN_CLASS -> classes.learn(thread);
            case REENTER -> classes.reenter(thread, Channel.MAIN.of(object));
            default -> { }  // A request counts only if nothing follows it.
        }
        units.endRecord();
        thread.request = thread.kind == Kind.REQUEST ? new RecordedThread.Request(object, thread.site) : null;
    }

    /** Tells of the threads that are still blocked for a lock where the trace ends. */
    void finish() {
        for (RecordedThread thread : threads.values()) {
            RecordedThread.Request request = thread.request;
            if (request != null && locks.isTaken(request.lock(), thread)) {
                sink.accept(Op.REQUEST, thread.unit, Channel.MAIN.of(request.lock()), 0, request.site());
            }
        }
    }

    private void stampLock() {
        boolean onlyTries = sites.onlyTriesStampedLock(current.site);
        if (current.argument == 0) {
            locks.readLock(current, onlyTries ? Op.TRY_ACQUIRE_SHARED : Op.ACQUIRE_SHARED);
        } else {
            locks.lock(current, onlyTries ? Op.TRY_ACQUIRE : Op.ACQUIRE);
        }
    }

    private void fork() {
        RecordedThread child = thread(current.argument);
        if (child.unit == RecordedThread.NO_UNIT) {
            units.emit(Op.FORK, units.begin(child));
        }
    }

    private void join(Op op) {
        RecordedThread child = threads.get(current.argument);
        if (child != null && child != current && child.unit != RecordedThread.NO_UNIT) {
            units.emit(op, child.ownUnit);
        }
    }

    private void endThread() {
        locks.endThread(current);
        units.endThread();
        boolean isDaemon = current.argument != 0;
        if (!isDaemon) {
            units.emit(Op.SIGNAL, ALL_THREADS);
        }
    }

    private void permits(Op op) {
        int count = (int) current.argument;
        if (op == Op.NEW_PERMITS ? semaphores.add(current.object) : count > 0 && semaphores.contains(current.object)) {
            sink.accept(op, current.unit, Channel.MAIN.of(current.object), count, current.site);
        }
    }
}
