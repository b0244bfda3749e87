/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Finding.Check;
import jdk.internal.deadlock.report.Finding.Start;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Finding.Waiting;
import jdk.internal.deadlock.report.Rule;
import jdk.internal.deadlock.report.Verdict;

/** Applies the rules to the waits of one check, and turns them into findings. It must not outlive the waits. */
final class Analysis {
    private final Wait[] waits;
    private final Rule[] rules;
    private final Check check;

    /** The locks that some thread waits for, by holder. The VM keeps no record of other locks. */
    private final Map<Thread, Set<String>> contendedLocks = new IdentityHashMap<>();
    /** The sizes of those pools in which some worker waits for something other than a queued task. */
    private final Set<Integer> mixedPools = new HashSet<>();
    /** One copy of each stack, for the thousands of threads that may share it. */
    private final Map<List<StackTraceElement>, List<StackTraceElement>> stacks = new HashMap<>();
    private boolean onlyIdleWorkers = true;

    Analysis(Wait[] waits, int tracer, int trigger, long pid) {
        this.waits = waits;
        boolean anyMoved = false;
        boolean total = false;
        for (Wait wait : waits) {
            anyMoved |= hasMoved(wait);
            total |= wait.has(Wait.TOTAL);
        }
        int[][] references = new int[waits.length][];
        int[] states = new int[waits.length];
        for (int i = 0; i < waits.length; i++) {
            references[i] = referencesOf(waits[i]);
            states[i] = stateOf(waits[i], anyMoved);
        }
        rules = Rules.apply(references, states);
        check = new Check(System.currentTimeMillis(), pid, tracer == Vm.G1 ? "g1" : "safepoint",
                trigger == Vm.CYCLE ? "cycle" : trigger == Vm.REQUEST ? "request" : "exit", total && !anyMoved);
        for (int i = 0; i < waits.length; i++) {
            if (verdict(i) != null) {
                survey(waits[i]);
            }
        }
    }

    /** A thread that has moved may be among those that Ref leaves out, and it ends a total deadlock. */
    private static int stateOf(Wait wait, boolean anyMoved) {
        if (hasMoved(wait) || wait.verdict() == Wait.SUSPECT || (anyMoved && wait.has(Wait.CAPPED | Wait.BY_TOTAL))) {
            return Rules.LIVE;
        }
        return wait.has(Wait.CAPPED) || (wait.has(Wait.BY_TOTAL) && referencesOf(wait).length == 0)
                ? Rules.INCOMPLETE : Rules.WAITING;
    }

    private static boolean hasMoved(Wait wait) {
        return wait.verdict() == Wait.RUNNING || wait.thread() == null;
    }

    private void survey(Wait wait) {
        onlyIdleWorkers &= wait.has(Wait.IDLE_WORKER);
        if (wait.poolSize() > 0 && !wait.has(Wait.QUEUED_TASK)) {
            mixedPools.add(wait.poolSize());
        }
        if (wait.kind() == Wait.MONITOR && wait.owner() != null && wait.blocker() != null) {
            noteHolder(wait.owner(), Blocker.nameOfMonitor(wait.blocker())); // No frame lists one that JNI has locked.
        }
        AbstractQueuedSynchronizer lock = Blocker.lockWantedBy(wait);
        if (lock == null) {
            return;
        }
        Thread owner = Peek.exclusiveOwner(lock);
        if (owner != null) {
            noteHolder(owner, Blocker.nameOfLock(lock, false));
        } else if (wait.has(Wait.OWNED) && Blocker.isReadWrite(lock)) {
            for (int index : referencesOf(wait)) {
                Wait other = waits[index];
                boolean merelyAhead = Blocker.lockWantedBy(other) == lock && !waitsForItself(other);
                if (!merelyAhead) {
                    noteHolder(other.thread(), Blocker.nameOfLock(lock, true));
                }
            }
        }
    }

    private void noteHolder(Thread holder, String lock) {
        contendedLocks.putIfAbsent(holder, new LinkedHashSet<>());
        contendedLocks.get(holder).add(lock);
    }

    Check check() {
        return check;
    }

    /** Returns the verdict on a wait; null if it has moved, or if its proof fell because another thread has. */
    Verdict verdict(int index) {
        Wait wait = waits[index];
        if (rules[index] == Rule.NON_DEAD_REFERENCE) {
            return wait.verdict() == Wait.SUSPECT && !hasMoved(wait) ? Verdict.SUSPECT : null;
        }
        return wait.verdict() == Wait.DEAD ? Verdict.DEAD : Verdict.STRANDED;
    }

    /** Returns the finding on a wait that has a verdict and a stack. */
    Finding finding(int index) {
        Wait wait = waits[index];
        Blocker blocker = new Blocker(wait);
        Diagnosis diagnosis = Diagnosis.of(this, wait, blocker);
        Waiting waiting = new Waiting(kindOf(wait), wait.blocker() == null ? null : wait.blocker().getClass().getName(),
                blocker.type(), lockWanted(wait, blocker), Peek.identify(ownerOf(wait)), wait.millis(),
                wait.has(Wait.INTERRUPTIBLE));
        Start start = wait.starterName() == null ? null
                : new Start(new ThreadId(wait.starterId(), wait.starterName()), plainCopy(wait.startStack()));
        return new Finding(check, Peek.identify(wait.thread()), wait.thread().isDaemon(), verdict(index), rules[index],
                diagnosis.cause(), diagnosis.sentence(), waiting, references(wait), wait.has(Wait.CAPPED),
                plainCopy(wait.stack()), locksHeld(wait), wait.retainedBytes(), start,
                wait.path() == null ? List.of() : List.of(wait.path()));
    }

    private static String kindOf(Wait wait) {
        return switch (wait.kind()) {
            case Wait.PARK -> "park";
            case Wait.WAIT -> "wait";
            case Wait.MONITOR -> "monitor";
            case Wait.JOIN -> "join";
            case Wait.CLASS_INIT -> "class-init";
            default -> throw new InternalError("Unknown kind of wait: " + wait.kind());
        };
    }

    private static String lockWanted(Wait wait, Blocker blocker) {
        if (wait.kind() == Wait.MONITOR && wait.blocker() != null) {
            return Blocker.nameOfMonitor(wait.blocker());
        }
        AbstractQueuedSynchronizer lock = Blocker.lockWantedBy(wait);
        return lock == null ? null : Blocker.nameOfLock(lock, blocker.wantsReadLock());
    }

    private List<String> locksHeld(Wait wait) {
        Set<String> locks = new LinkedHashSet<>();
        if (wait.monitors() != null) {
            for (Object monitor : wait.monitors()) {
                locks.add(Blocker.nameOfMonitor(monitor));
            }
        }
        locks.addAll(contendedLocks.getOrDefault(wait.thread(), Set.of()));
        return List.copyOf(locks);
    }

    /** Copies frames without their loader's name and module version, which lengthen every line of a report. */
    private List<StackTraceElement> plainCopy(StackTraceElement[] frames) {
        if (frames == null) {
            return List.of();
        }
        StackTraceElement[] copies = new StackTraceElement[frames.length];
        for (int i = 0; i < frames.length; i++) {
            StackTraceElement frame = frames[i];
            copies[i] = new StackTraceElement(null, frame.getModuleName(), null, frame.getClassName(),
                    frame.getMethodName(), frame.getFileName(), frame.getLineNumber());
        }
        List<StackTraceElement> stack = List.of(copies);
        List<StackTraceElement> earlier = stacks.putIfAbsent(stack, stack);
        return earlier == null ? stack : earlier;
    }

    /** Returns the one thread that can end the wait, or null if there is not exactly one. */
    static Thread ownerOf(Wait wait) {
        if (wait.kind() == Wait.JOIN && wait.blocker() instanceof Thread joined) {
            return joined;
        }
        AbstractQueuedSynchronizer lock = Blocker.lockWantedBy(wait);
        return lock == null ? wait.owner() : Peek.exclusiveOwner(lock);
    }

    static int[] referencesOf(Wait wait) {
        return wait.references() == null ? new int[0] : wait.references();
    }

    List<ThreadId> references(Wait wait) {
        List<ThreadId> threads = new ArrayList<>();
        for (int index : referencesOf(wait)) {
            if (waits[index].thread() != null) {
                threads.add(Peek.identify(waits[index].thread()));
            }
        }
        return List.copyOf(threads);
    }

    boolean waitsForItself(Wait wait) {
        for (int index : referencesOf(wait)) {
            if (waits[index] == wait) {
                return true;
            }
        }
        return false;
    }

    boolean dependsOnIdleWorkersOnly(Wait wait) {
        for (int index : referencesOf(wait)) {
            if (!waits[index].has(Wait.IDLE_WORKER)) {
                return false;
            }
        }
        return onlyIdleWorkers || !wait.has(Wait.BY_TOTAL);
    }

    /** Pools are told apart only by their size here, so this may say no for a pool of which it is true. */
    boolean allWaitForQueuedTasks(int poolSize) {
        return !mixedPools.contains(poolSize);
    }
}
