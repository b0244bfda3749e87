/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Finding.Check;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Finding.Waiting;
import jdk.internal.deadlock.report.Jvm;
import jdk.internal.deadlock.report.Rule;
import jdk.internal.deadlock.report.Verdict;

/** Applies the rules to the waits of one check, and turns them into findings. */
public final class Analysis {
    private final Wait[] waits;
    private final Rule[] rules;
    private final Check check;

    /** The locks that some thread waits for, by the holder's id. The VM keeps no record of other locks. */
    private final Map<Long, Set<String>> contendedLocks = new HashMap<>();
    /** The sizes of those pools in which some worker waits for something other than a queued task. */
    private final Set<Integer> mixedPools = new HashSet<>();
    private boolean onlyIdleWorkers = true;

    /** For a check that has just been made. */
    public Analysis(Wait[] waits, Jvm jvm, String tracer, String trigger) {
        this(waits, System.currentTimeMillis(), jvm, tracer, trigger);
    }

    /** The other arguments are those of {@link Check}. */
    public Analysis(Wait[] waits, long time, Jvm jvm, String tracer, String trigger) {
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
            references[i] = waits[i].references();
            states[i] = stateOf(waits[i], anyMoved);
        }
        rules = Rules.apply(references, states);
        check = new Check(time, jvm, tracer, trigger, total && !anyMoved);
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
        return wait.has(Wait.CAPPED) || (wait.has(Wait.BY_TOTAL) && wait.references().length == 0)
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
        Lock lock = wait.lock();
        if (wait.kind() == Wait.MONITOR && wait.blocker() != null) {
            noteHolder(wait.owner(), wait.blocker().monitorName()); // No frame lists one that JNI has locked.
        } else if (lock != null && wait.owner() != null) {
            noteHolder(wait.owner(), lock.name(false));
        } else if (lock != null && wait.has(Wait.SAMPLED)) {
            noteHolder(wait.leads().waker(), lock.name(true));
        } else if (lock != null && wait.has(Wait.OWNED) && lock.isReadWrite()) {
            for (int index : wait.references()) {
                Wait other = waits[index];
                boolean merelyAhead = other.lock() != null && other.lock().identity() == lock.identity()
                        && !waitsForItself(other);
                if (!merelyAhead) {
                    noteHolder(other.thread(), lock.name(true));
                }
            }
        }
    }

    private void noteHolder(ThreadId holder, String lock) {
        if (holder != null) {
            contendedLocks.putIfAbsent(holder.id(), new LinkedHashSet<>());
            contendedLocks.get(holder.id()).add(lock);
        }
    }

    public Check check() {
        return check;
    }

    /** Returns the verdict on a wait; null if it has moved, or if its proof fell because another thread has. */
    public Verdict verdict(int index) {
        Wait wait = waits[index];
        if (rules[index] == Rule.NON_DEAD_REFERENCE) {
            return wait.verdict() == Wait.SUSPECT && !hasMoved(wait) ? Verdict.SUSPECT : null;
        }
        return wait.verdict() == Wait.DEAD ? Verdict.DEAD : Verdict.STRANDED;
    }

    /** Returns the finding on a wait that has a verdict and a stack. */
    public Finding finding(int index) {
        Wait wait = waits[index];
        Blocker blocker = new Blocker(wait);
        Diagnosis diagnosis = Diagnosis.of(this, wait, blocker);
        Waiting waiting = new Waiting(kindOf(wait), wait.blocker() == null ? null : wait.blocker().className(),
                blocker.type(), lockWanted(wait, blocker), wait.owner(), wait.millis(), wait.has(Wait.INTERRUPTIBLE));
        return new Finding(check, wait.thread(), wait.daemon(), verdict(index), rules[index], diagnosis.cause(),
                diagnosis.sentence(), waiting, references(wait), wait.has(Wait.CAPPED), wait.stack(), locksHeld(wait),
                wait.retainedBytes(), wait.start(), wait.path(), wait.leads());
    }

    private static String kindOf(Wait wait) {
        return switch (wait.kind()) {
            case Wait.PARK -> "park";
            case Wait.WAIT -> "wait";
            case Wait.MONITOR -> "monitor";
            case Wait.JOIN -> "join";
            case Wait.CLASS_INIT -> "class-init";
            case Wait.SLEEP -> "sleep";
            case Wait.IO -> "io";
            case Wait.SPIN -> "spin";
            default -> throw new InternalError("Unknown kind of wait: " + wait.kind());
        };
    }

    private static String lockWanted(Wait wait, Blocker blocker) {
        if (wait.kind() == Wait.MONITOR && wait.blocker() != null) {
            return wait.blocker().monitorName();
        }
        return wait.lock() == null ? null : wait.lock().name(blocker.wantsReadLock());
    }

    private List<String> locksHeld(Wait wait) {
        Set<String> locks = new LinkedHashSet<>();
        for (Subject monitor : wait.monitors()) {
            locks.add(monitor.monitorName());
        }
        locks.addAll(contendedLocks.getOrDefault(wait.thread().id(), Set.of()));
        return List.copyOf(locks);
    }

    List<ThreadId> references(Wait wait) {
        if (wait.leads().waker() != null) {
            return List.of(wait.leads().waker());
        }
        List<ThreadId> threads = new ArrayList<>();
        for (int index : wait.references()) {
            if (waits[index].thread() != null) {
                threads.add(waits[index].thread());
            }
        }
        return List.copyOf(threads);
    }

    boolean waitsForItself(Wait wait) {
        if (wait.leads().waker() != null) {
            return wait.leads().waker().id() == wait.thread().id();
        }
        for (int index : wait.references()) {
            if (waits[index] == wait) {
                return true;
            }
        }
        return false;
    }

    boolean dependsOnIdleWorkersOnly(Wait wait) {
        for (int index : wait.references()) {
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
