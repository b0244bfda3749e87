/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.rules;

import java.util.List;
import jdk.internal.deadlock.report.Cause;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Words;

/**
 * Why a thread waits, in one sentence. Each sentence claims only what the check has shown.
 *
 * @param cause the kind of diagnosis
 * @param sentence what follows the thread's name
 */
record Diagnosis(Cause cause, String sentence) {

    static Diagnosis of(Analysis analysis, Wait wait, Blocker blocker) {
        ThreadId owner = wait.owner();
        if (wait.kind() >= Wait.SLEEP || (wait.has(Wait.POLLING) && wait.lock() == null)) {
            return ofActivity(wait, blocker);
        } else if (wait.kind() == Wait.MONITOR) {
            return ofMonitor(wait, blocker, owner);
        } else if (wait.kind() == Wait.JOIN) {
            return ofJoin(wait, owner);
        } else if (wait.kind() == Wait.CLASS_INIT) {
            return new Diagnosis(Cause.CLASS_INIT, "needs " + blocker.phrase() + ", which "
                    + (owner == null ? "another thread" : Words.quoted(owner)) + " is still initializing");
        } else if (wait.lock() != null && (wait.has(Wait.OWNED) || isSuspect(wait))) {
            return ofLock(analysis, wait, blocker);
        } else if (wait.has(Wait.IDLE_WORKER)) {
            return ofIdleWorker(analysis, wait);
        } else if (wait.has(Wait.QUEUED_TASK) && !isSuspect(wait)) {
            return ofStarvation(analysis, wait, blocker);
        }
        return ofSignal(wait, blocker);
    }

    private static Diagnosis ofActivity(Wait wait, Blocker blocker) {
        if (wait.kind() == Wait.SPIN) {
            return new Diagnosis(Cause.SPINNING, "runs in one loop");
        } else if (wait.kind() == Wait.IO) {
            StackTraceElement top = wait.stack().get(0);
            return new Diagnosis(Cause.IO, "is in one native call, " + top.getClassName() + '.' + top.getMethodName());
        } else if (!wait.has(Wait.POLLING)) {
            return new Diagnosis(Cause.UNCHECKED, "sleeps");
        }
        return new Diagnosis(Cause.POLLING, wait.blocker() == null ? "polls, and sleeps in between"
                : "polls " + (wait.kind() == Wait.JOIN ? "for the end of a thread" : "on " + phrase(blocker)));
    }

    private static Diagnosis ofMonitor(Wait wait, Blocker blocker, ThreadId owner) {
        String wish = (blocker.isIn("java.lang.Object", "wait") ? "was woken from wait() but cannot re-enter"
                : "waits to enter") + " the monitor of " + blocker.phrase();
        if (owner == null && wait.has(Wait.OWNED) && hasNoReference(wait) && !isSuspect(wait)) {
            return new Diagnosis(Cause.LOCK_ABANDONED, wish + ", whose owner ended without leaving it");
        }
        return new Diagnosis(Cause.LOCK_HELD,
                wish + ", held by " + (owner == null ? "another thread" : Words.quoted(owner)));
    }

    private static Diagnosis ofJoin(Wait wait, ThreadId joined) {
        if (joined != null && joined.id() == wait.thread().id()) {
            return new Diagnosis(Cause.JOIN, "joins itself, and so waits for its own end");
        }
        return new Diagnosis(Cause.JOIN, "joins " + (joined == null ? "a thread" : Words.quoted(joined))
                + (isSuspect(wait) ? ", which has not ended" : ", which is stuck"));
    }

    private static Diagnosis ofLock(Analysis analysis, Wait wait, Blocker blocker) {
        boolean readWrite = wait.lock().isReadWrite();
        boolean reader = readWrite && blocker.wantsReadLock();
        String half = !readWrite ? "" : reader ? "the read lock of " : "the write lock of ";
        String wish = (blocker.isReacquiring() ? "was woken from await() but cannot take back " : "waits for ")
                + half + blocker.phrase();
        String held = readWrite ? ", held for writing by " : ", held by ";
        ThreadId owner = wait.owner();
        List<ThreadId> others = analysis.references(wait);
        boolean abandoned = hasNoReference(wait) && !isSuspect(wait);

        if (owner != null) {
            return abandoned
                    ? new Diagnosis(Cause.LOCK_ABANDONED,
                            wish + held + Words.quoted(owner) + ", which ended without unlocking it")
                    : new Diagnosis(Cause.LOCK_HELD, wish + held + Words.quoted(owner));
        } else if (!readWrite) {
            return new Diagnosis(Cause.LOCK_HELD, wish);
        } else if (reader) {
            return new Diagnosis(Cause.BEHIND_WRITER, wish + ", behind a queued writer");
        } else if (analysis.waitsForItself(wait)) {
            return new Diagnosis(Cause.LOCK_UPGRADE,
                    "holds the read lock it is trying to upgrade, which a ReentrantReadWriteLock does not allow");
        } else if (abandoned) {
            return new Diagnosis(Cause.LOCK_ABANDONED, wish + ", held for reading by a thread that ended without"
                    + " unlocking it");
        }
        return new Diagnosis(Cause.LOCK_HELD,
                wish + ", held for reading" + (others.isEmpty() ? "" : " by " + Words.names(others)));
    }

    private static Diagnosis ofIdleWorker(Analysis analysis, Wait wait) {
        if (isSuspect(wait)) {
            return new Diagnosis(Cause.IDLE_WORKER, "is an idle worker of an executor that may still get a task");
        }
        return analysis.dependsOnIdleWorkersOnly(wait)
                ? new Diagnosis(Cause.EXECUTOR_LEAKED,
                        "is an idle worker whose executor was never shut down, and no live thread can give it a task")
                : new Diagnosis(Cause.IDLE_WORKER,
                        "is an idle worker, and only stuck threads could give its executor a task or shut it down");
    }

    private static Diagnosis ofStarvation(Analysis analysis, Wait wait, Blocker blocker) {
        int workers = wait.poolSize();
        String wish = blocker.type() == null ? "is parked" : "waits for " + phrase(blocker);
        if (workers == 0) {
            return new Diagnosis(Cause.POOL_STARVED,
                    wish + ", and needs a task that is queued in a pool with no free worker");
        }
        String all = workers == 2 ? "both workers" : "all " + workers + " workers";
        String reason;
        if (workers == 1) {
            reason = "its only worker waits for a task queued behind it";
        } else if (analysis.allWaitForQueuedTasks(workers)) {
            reason = all + " wait for tasks queued behind them";
        } else {
            reason = all + " are waiting, this one for a task queued behind them";
        }
        return new Diagnosis(Cause.POOL_STARVED, wish + ", and its pool is starved: " + reason);
    }

    /** Any thread that reaches the blocker could end this wait. */
    private static Diagnosis ofSignal(Wait wait, Blocker blocker) {
        boolean bare = blocker.type() == null;
        String wish = bare ? "waits for an unpark of a Thread"
                : (wait.kind() == Wait.WAIT ? "waits for a notify on " : "waits for ") + blocker.phrase();
        if (isSuspect(wait)) {
            return ofSuspect(wait, wish, bare);
        } else if (wait.has(Wait.BY_TOTAL)) {
            return new Diagnosis(Cause.NOBODY_RUNNING,
                    (bare ? "is parked" : withoutComma(wish)) + ", and no thread is left running to wake it");
        } else if (hasNoReference(wait)) {
            return new Diagnosis(Cause.UNREACHABLE, wish + " that no live thread can reach");
        }
        return new Diagnosis(Cause.STUCK_WAKERS, wish + " that only stuck threads can reach");
    }

    private static Diagnosis ofSuspect(Wait wait, String wish, boolean bare) {
        if (wait.blocker() != null && wait.blocker().className().equals("java.lang.ProcessImpl")) {
            return new Diagnosis(Cause.REACHABLE, "waits for the end of a child process");
        } else if (wait.has(Wait.TIMED)) {
            return new Diagnosis(Cause.UNCHECKED, (bare ? "is parked" : withoutComma(wish)) + ", with a timeout");
        } else if (wait.has(Wait.ALONE)) {
            return new Diagnosis(Cause.THREAD_KEPT,
                    wish + " that nothing running can reach, but others could still unpark its Thread");
        } else if (!wait.has(Wait.SAMPLED)) {
            return new Diagnosis(Cause.REACHABLE, wish + " that is still reachable");
        }
        return wait.has(Wait.REACHED)
                ? new Diagnosis(Cause.REACHABLE, wish + " that was still reachable at the last check")
                : new Diagnosis(Cause.UNCHECKED, bare ? "is parked" : withoutComma(wish));
    }

    private static String phrase(Blocker blocker) {
        return withoutComma(blocker.phrase());
    }

    private static boolean isSuspect(Wait wait) {
        return wait.verdict() == Wait.SUSPECT;
    }

    private static boolean hasNoReference(Wait wait) {
        return wait.references().length == 0 && !wait.has(Wait.CAPPED);
    }

    private static String withoutComma(String phrase) {
        return phrase.endsWith(",") ? phrase.substring(0, phrase.length() - 1) : phrase;
    }
}
