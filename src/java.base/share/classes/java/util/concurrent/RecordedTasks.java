/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package java.util.concurrent;

import jdk.internal.deadlock.recorder.Recorder;

/** What the hooks of the trace recorder need to know of this package's private classes. */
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
}
