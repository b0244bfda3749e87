/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.recorded;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Op;

/** Turns the records of threads, in their order, into the events of units. */
final class Translator {
    /** Is told of each new unit, and of the thread that runs it. */
    interface UnitListener {
        void began(int unit, RecordedThread thread, boolean isTask);
    }

    /** How often a task has been submitted and not yet begun, and where last. */
    private record Submissions(int count, int site) {
    }

    private static final long ALL_THREADS = Channel.MAIN.of(0);

    private final Sites sites;
    private final EventSink sink;
    private final UnitListener listener;
    private final LockTable locks;
    private final StageLinks stages;
    private final Map<Long, RecordedThread> threads = new LinkedHashMap<>();
    private final Map<Long, Submissions> submitted = new HashMap<>();
    /** A semaphore that was deserialized has no known count, and is left out. */
    private final Set<Long> semaphores = new HashSet<>();
    private RecordedThread current;
    private int units;

    Translator(Sites sites, EventSink sink, UnitListener listener) {
        this.sites = sites;
        this.sink = sink;
        this.listener = listener;
        this.locks = new LockTable(sink);
        this.stages = new StageLinks(sink, () -> newUnit(current, true));
    }

    RecordedThread thread(long id) {
        return threads.computeIfAbsent(id, RecordedThread::new);
    }

    private int newUnit(RecordedThread thread, boolean isTask) {
        listener.began(units, thread, isTask);
        return units++;
    }

    private int begin(RecordedThread thread) {
        thread.ownUnit = newUnit(thread, false);
        thread.lastAwait = current.number;
        thread.unit = thread.ownUnit;
        return thread.unit;
    }

    private void emit(Op op, long operand) {
        sink.accept(op, current.unit, operand, 0, current.site);
    }

    void unlock(RecordedThread thread, long lock, boolean read) {
        locks.unlock(thread, lock, read);
    }

    void handle(RecordedThread thread) {
        current = thread;
        if (thread.unit == RecordedThread.NO_UNIT) {
            begin(thread);
        }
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
            case WAIT -> locks.await(thread);
            case NOTIFY -> locks.notifying(thread);
            case WAKE -> locks.wake(thread);
            case SIGNAL -> signal();
            case AWAIT -> complete(Op.AWAIT);
            case TRY_AWAIT -> complete(Op.TRY_AWAIT);
            case HAND_OVER -> emit(Op.SIGNAL, Channel.START.of(object));
            case TAKE_OVER -> emit(Op.TRY_AWAIT, Channel.START.of(object));
            case SUBMIT -> submit();
            case BEGIN_TASK -> beginTask(false);
            case BEGIN_IN_TURN -> beginTask(true);
            case END_TASK -> endTask();
            case LINK -> link(false);
            case LINK_ANY -> link(true);
            case ENTER_STAGE -> enterStage();
            case FORK -> fork();
            case JOIN -> join(Op.JOIN);
            case TRY_JOIN -> join(Op.TRY_JOIN);
            case END_THREAD -> endThread();
            case LAST_THREAD -> emit(Op.TRY_AWAIT, ALL_THREADS);
            case NEW_PERMITS -> permits(Op.NEW_PERMITS);
            case TAKE -> permits(Op.TAKE_PERMITS);
            case TRY_TAKE -> permits(Op.TRY_TAKE_PERMITS);
            case GIVE -> permits(Op.GIVE_PERMITS);
            default -> { }  // A request counts only if nothing follows it.
        }
        if (thread.kind.isAwait()) {
            thread.lastAwait = thread.number;
            awaitStages();
        }
        thread.isNewTask &= thread.kind == Kind.BEGIN_TASK;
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

    private void complete(Op op) {
        stages.relay(current.object, current.site);
        emit(op, Channel.MAIN.of(current.object));
    }

    private void signal() {
        complete(Op.SIGNAL);
        stages.noteCompletion(current);
        current.newStage = 0;
        endStage();
    }

    // A composed stage ends its function with a link to the future that it returns.
    private void link(boolean any) {
        stages.link(current, any);
        current.newStage = current.object;
        endStage();
    }

    // Under a lock, the stage stays part of the thread, so that the order of the locks shows.
    private void enterStage() {
        boolean isOwnUnit = current.locksHeld == 0 && stages.runsByChance(current);
        if (isOwnUnit) {
            current.task = new RecordedThread.Task(current.unit, current.origin, 0, current.object, current.task);
            current.unit = newUnit(current, true);
        }
        stages.enter(current, isOwnUnit || current.isNewTask);
    }

    private void endStage() {
        if (current.task != null && current.task.stage() == current.object) {
            current.stageMaker = current.task.outer();
            emit(Op.SIGNAL, Channel.STAGES.of(current.stageMaker));
            leaveTask();
        }
    }

    // What the thread has waited for may have been the end of whoever else would have run its stages.
    private void awaitStages() {
        if (current.stageMaker == current.unit) {
            emit(Op.TRY_AWAIT, Channel.STAGES.of(current.unit));
            current.stageMaker = RecordedThread.NO_UNIT;
        }
    }

    private void submit() {
        submitted.merge(current.object, new Submissions(1, current.site),
                (earlier, now) -> new Submissions(earlier.count + 1, now.site));
        emit(Op.SIGNAL, Channel.START.of(current.object));
    }

    // A task that nobody submitted is a plain call, and a pool with one thread is that thread.
    private void beginTask(boolean inTurn) {
        Submissions submissions = submitted.remove(current.object);
        boolean wasSubmitted = submissions != null;
        if (wasSubmitted && submissions.count > 1) {
            submitted.put(current.object, new Submissions(submissions.count - 1, submissions.site));
        }
        current.task = new RecordedThread.Task(current.unit, current.origin, current.argument, 0, current.task);
        current.isNewTask = wasSubmitted && !inTurn;
        if (current.isNewTask) {
            current.unit = newUnit(current, true);
        } else if (inTurn) {
            emit(Op.TRY_AWAIT, Channel.MAIN.of(current.argument));  // The pool may have had another thread before.
        }
        if (wasSubmitted) {
            current.origin = submissions.site;
            emit(Op.AWAIT, Channel.START.of(current.object));
        }
    }

    private void endTask() {
        awaitStages();
        leaveTask();
    }

    private void leaveTask() {
        RecordedThread.Task task = current.task;
        if (task == null) {
            return;
        }
        if (task.pool() != 0) {
            emit(Op.SIGNAL, Channel.MAIN.of(task.pool()));
        }
        if (current.unit != task.outer()) {
            emit(Op.SIGNAL, Channel.WORK.of(current.id));
            current.hasRunTasks = true;
        }
        current.unit = task.outer();
        current.origin = task.outerOrigin();
        current.task = task.enclosing();
    }

    private void fork() {
        RecordedThread child = thread(current.argument);
        if (child.unit == RecordedThread.NO_UNIT) {
            emit(Op.FORK, begin(child));
        }
    }

    private void join(Op op) {
        RecordedThread child = threads.get(current.argument);
        if (child != null && child != current && child.unit != RecordedThread.NO_UNIT) {
            emit(op, child.ownUnit);
        }
    }

    private void endThread() {
        if (current.hasRunTasks) {
            emit(Op.AWAIT, Channel.WORK.of(current.id));
        }
        boolean isDaemon = current.argument != 0;
        if (!isDaemon) {
            emit(Op.SIGNAL, ALL_THREADS);
        }
    }

    private void permits(Op op) {
        int count = (int) current.argument;
        if (op == Op.NEW_PERMITS ? semaphores.add(current.object) : count > 0 && semaphores.contains(current.object)) {
            sink.accept(op, current.unit, Channel.MAIN.of(current.object), count, current.site);
        }
    }
}
