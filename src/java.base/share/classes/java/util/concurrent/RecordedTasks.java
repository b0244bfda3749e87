/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package java.util.concurrent;

import static jdk.internal.deadlock.vm.Flags.RECORDING;
import static jdk.internal.deadlock.vm.Flags.REPORTING;

import jdk.internal.deadlock.failures.Failures;
import jdk.internal.deadlock.recorder.Recorder;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Hidden;

/**
 * What the hooks of the trace recorder need to know of this package's private classes. The VM loads this class at
 * start-up, so that no task is left half completed for want of the memory to load it.
 */
final class RecordedTasks {
    private RecordedTasks() {
    }

    /** Returns the pool on whose behalf the current thread runs a {@code ForkJoinTask}. */
    static ForkJoinPool currentPool() {
        return ForkJoinTask.inForkJoinPool() ? ForkJoinTask.getPool() : ForkJoinPool.common;
    }

    /** An executor is about to run the completion. */
    static void enterStageOf(CompletableFuture.Completion completion) {
        if (completion instanceof CompletableFuture.UniCompletion<?, ?> withStage) {
            Recorder.enterStage(withStage.dep);
        }
    }

    static boolean needsEitherSource(CompletableFuture.Completion completion) {
        return completion instanceof CompletableFuture.OrApply || completion instanceof CompletableFuture.OrAccept
                || completion instanceof CompletableFuture.OrRun;
    }

    // These stand where a test of the flag would make a method too long to be inlined as it is upstream.

    @ForceInline
    @Hidden
    static boolean tryAwait(Object object, boolean seen) {
        if (RECORDING) {
            Recorder.tryAwait(object, seen);
        }
        return seen;
    }

    @ForceInline
    @Hidden
    static boolean tryTake(Semaphore semaphore, int permits, boolean taken) {
        if (RECORDING) {
            Recorder.tryTake(semaphore, permits, taken);
        }
        return taken;
    }

    @ForceInline
    @Hidden
    static Object seen(CompletableFuture<?> future, Object result) {
        if (RECORDING) {
            Recorder.tryAwait(future, result != null);
        }
        return result;
    }

    @ForceInline
    @Hidden
    static int awaited(ForkJoinTask<?> task, int status) {
        if (RECORDING && status < 0) {
            Recorder.await(task);
        }
        return status;
    }

    @ForceInline
    @Hidden
    static int pending(CountedCompleter<?> task, int count) {
        if (RECORDING && count == 0) {
            Recorder.await(task);
        }
        return count;
    }

    @ForceInline
    @Hidden
    static <E> E handOver(E element) {
        if (RECORDING) {
            Recorder.handOver(element);
        }
        return element;
    }

    @ForceInline
    @Hidden
    static <E> E takeOver(E element) {
        if (RECORDING) {
            Recorder.takeOver(element);
        }
        return element;
    }

    @ForceInline
    @Hidden
    static FutureTask<?> completing(FutureTask<?> task) {
        if (RECORDING && task.state == 0) {
            Recorder.signal(task);
        }
        return task;
    }

    @ForceInline
    @Hidden
    static void completing(CompletableFuture<?> future) {
        if (future.result == null) {
            Recorder.signal(future);
        }
    }

    @ForceInline
    @Hidden
    static boolean claim(CompletableFuture.UniCompletion<?, ?> completion) {
        boolean isClaimed = completion.compareAndSetForkJoinTaskTag((short) 0, (short) 1);
        if (RECORDING && isClaimed && completion.executor == null) {
            Recorder.enterStage(completion.dep);
        }
        return isClaimed;
    }

    @ForceInline
    @Hidden
    static void discard(Runnable task) {
        if (REPORTING && task != null) {
            Failures.discarded(task);
        }
    }
}
