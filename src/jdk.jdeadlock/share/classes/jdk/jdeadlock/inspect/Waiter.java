/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import jdk.internal.deadlock.delivery.Suppressions;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.rules.StackShape;
import jdk.internal.deadlock.rules.Subject;
import jdk.internal.deadlock.rules.Wait;
import jdk.jdeadlock.dump.DumpedThread;
import jdk.jdeadlock.dump.Instance;
import jdk.jdeadlock.dump.Slot;
import jdk.jdeadlock.util.IntList;

/** One thread of an inspection, and what is found out about it. Until more is known, it runs. */
final class Waiter {
    static final int NOT_WAITING = -1;

    final DumpedThread dumped;
    final Instance thread;
    final ThreadId id;
    final StackShape shape;
    /** The objects in its frames, and those in the fields that belong to it. */
    final IntList roots = new IntList();

    /** The kind and the flags are those of {@link Wait}. */
    int kind = NOT_WAITING;
    int flags;
    /** Whether it runs, is about to, or is in a wait that cannot be judged. */
    boolean isAwake = true;
    /** Whether it is known to have been in this wait, sleep or call throughout the inspection. */
    boolean isStill;
    /** Whether whoever has its {@code Thread} may be meant to unpark it. */
    boolean isUnparkable;
    /** Whether an unpark may be on its way. */
    boolean isUnsure;
    Doubt doubt;

    Instance blocker;
    /** Stands for the blocker where only a thread dump names that. */
    Subject subject;
    Instance node;
    /** The lock that it has given up to wait for a condition. */
    Instance conditionLock;
    ThreadId owner;
    Instance pool;
    /** The number of workers in its pool, if that is starved. */
    int poolSize;

    /** Ref: its owners, or after the trace the stuck threads that reach its blocker. */
    final List<Waiter> references = new ArrayList<>(0);
    final List<Waiter> dependents = new ArrayList<>(0);
    /** Starts as dead, and is lowered once, when the trace finds that the thread could wake. */
    int verdict = Wait.DEAD;
    /** The object through which the trace has found that, or null. */
    Instance wokenBy;

    Waiter(DumpedThread dumped, StackShape shape) {
        this.dumped = dumped;
        this.shape = shape;
        thread = dumped.object();
        id = idOf(thread);
        roots.add(thread.number());
        dumped.allRoots().forEach(root -> roots.add(root.number()));
    }

    static ThreadId idOf(Instance thread) {
        Slot id = Field.THREAD_ID.find(thread);
        return new ThreadId(id == null ? 0 : id.number(), Field.THREAD_NAME.text(thread));
    }

    /** Returns the object that has a platform thread's status, task and group. */
    static Instance holderOf(Instance thread) {
        return Objects.requireNonNullElse(Field.THREAD_HOLDER.orNull(thread), thread);
    }

    boolean isVirtual() {
        return Field.VIRTUAL_STATE.isIn(thread);
    }

    boolean isDaemon() {
        Slot daemon = Field.THREAD_DAEMON.find(holderOf(thread));
        return daemon == null || daemon.number() != 0;
    }

    /** A virtual thread that is mounted gets its frames back one by one, and a dump has only those that it has got. */
    boolean lacksFrames() {
        List<DumpedThread.Frame> frames = dumped.frames();
        return isVirtual() && ThreadStates.hasFrames(thread)
                && (frames.isEmpty() || !frames.get(frames.size() - 1).is("jdk.internal.vm.Continuation", "enter"));
    }

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    boolean isStuck() {
        return verdict >= Wait.STRANDED;
    }

    boolean matches(Suppressions suppressions) {
        return suppressions.matches(id.name(), shape.stack.toArray(StackTraceElement[]::new));
    }

    /** Returns the frames on top that only serve the wait: those of the JDK, up to one that runs a task. */
    List<DumpedThread.Frame> framesOfWait() {
        List<DumpedThread.Frame> frames = dumped.frames();
        int end = 0;
        while (end < frames.size() && frames.get(end).type().isBoot() && !frames.get(end).method().equals("run")
                && !frames.get(end).method().equals("exec")) {
            end++;
        }
        return frames.subList(0, end);
    }

    Set<Instance> rootsOfWait() {
        return dumped.rootsIn(0, framesOfWait().size());
    }

    void dependOn(Waiter other) {
        references.add(other);
        other.dependents.add(this);
    }

    void giveUp(Doubt why) {
        isAwake = true;
        doubt = why;
    }
}
