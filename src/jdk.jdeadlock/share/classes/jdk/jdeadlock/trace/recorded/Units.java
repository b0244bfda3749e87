/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.recorded;

import java.util.HashMap;
import java.util.Map;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Op;

/**
 * Decides which unit a thread's record belongs to: the thread's own, or that of a task or stage that it runs. The
 * methods act on the current record of the thread last given to {@link #turnTo}.
 */
final class Units {
    /** Is told of each new unit, and of the thread that runs it. */
    interface Listener {
        void began(int unit, RecordedThread thread, boolean isTask);
    }

    /** How often a task has been submitted and not yet begun, and where last. */
    private record Submissions(int count, int site) {
    }

    private final EventSink sink;
    private final Listener listener;
    private final StageLinks stages;
    private final Map<Long, Submissions> submitted = new HashMap<>();
    private RecordedThread current;
    private int count;

    Units(EventSink sink, Listener listener) {
        this.sink = sink;
        this.listener = listener;
        this.stages = new StageLinks(sink, this::newTaskUnit);
    }

    void turnTo(RecordedThread thread) {
        current = thread;
        if (thread.unit == RecordedThread.NO_UNIT) {
            begin(thread);
        }
    }

    /** Gives a thread its own unit, and returns it. */
    int begin(RecordedThread thread) {
        listener.began(count, thread, false);
        thread.ownUnit = count++;
        thread.lastAwait = current.number;
        thread.unit = thread.ownUnit;
        return thread.unit;
    }

    private int newTaskUnit() {
        listener.began(count, current, true);
        return count++;
    }

    void emit(Op op, long operand) {
        sink.accept(op, current.unit, operand, 0, current.site);
    }

    void endRecord() {
        if (current.kind.isAwait()) {
            current.lastAwait = current.number;
            awaitStages();
        }
        current.isNewTask &= current.kind == Kind.BEGIN_TASK;
    }

    void complete(Op op) {
        stages.relay(current.object, current.site);
        emit(op, Channel.MAIN.of(current.object));
    }

    void signal() {
        complete(Op.SIGNAL);
        stages.noteCompletion(current);
        current.newStage = 0;
        endStage();
    }

    // A composed stage ends its function with a link to the future that it returns.
    void link(boolean any) {
        stages.link(current, any);
        current.newStage = current.object;
        endStage();
    }

    // Under a lock, the stage stays part of the thread, so that the order of the locks shows.
    void enterStage() {
        boolean isOwnUnit = current.locksHeld == 0 && stages.runsByChance(current);
        if (isOwnUnit) {
            current.task = new RecordedThread.Task(current.unit, current.origin, 0, current.object, current.task);
            current.unit = newTaskUnit();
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

    void submit() {
        submitted.merge(current.object, new Submissions(1, current.site),
                (earlier, now) -> new Submissions(earlier.count + 1, now.site));
        emit(Op.SIGNAL, Channel.START.of(current.object));
    }

    // A task that nobody submitted is a plain call, and a pool with one thread is that thread.
    void beginTask(boolean inTurn) {
        Submissions submissions = submitted.remove(current.object);
        boolean wasSubmitted = submissions != null;
        if (wasSubmitted && submissions.count > 1) {
            submitted.put(current.object, new Submissions(submissions.count - 1, submissions.site));
        }
        current.task = new RecordedThread.Task(current.unit, current.origin, current.argument, 0, current.task);
        current.isNewTask = wasSubmitted && !inTurn;
        if (current.isNewTask) {
            current.unit = newTaskUnit();
        } else if (inTurn) {
            emit(Op.TRY_AWAIT, Channel.MAIN.of(current.argument));  // The pool may have had another thread before.
        }
        if (wasSubmitted) {
            current.origin = submissions.site;
            emit(Op.AWAIT, Channel.START.of(current.object));
        }
    }

    void endTask() {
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

    /** Whoever joins the thread has also seen the end of its tasks. */
    void endThread() {
        if (current.hasRunTasks) {
            emit(Op.AWAIT, Channel.WORK.of(current.id));
        }
    }
}
