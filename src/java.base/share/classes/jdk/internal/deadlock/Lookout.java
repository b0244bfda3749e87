/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

import java.util.List;
import jdk.internal.deadlock.delivery.Review;
import jdk.internal.deadlock.report.Cause;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.stalls.Watcher;
import jdk.internal.deadlock.vm.Vm;

/** The detector thread's look at the threads, about once a second. It allocates nothing while there is no news. */
final class Lookout {
    /** A trace of a heap that is no larger than this is a short pause, and gives the hints their paths. */
    private static final long SMALL_HEAP = 64 << 20;
    private static final int REST_PER_PAUSE = 100;

    private static final Watcher WATCHER = new Watcher(Vm.longWaitThreshold());
    private static long nextPathsNanos = System.nanoTime();

    private Lookout() {
    }

    static void look() {
        List<Finding> proofs = Detector.takeNewProofs();
        boolean hasNews = WATCHER.look();
        for (int i = 0; i < proofs.size(); i++) {
            WATCHER.said(proofs.get(i));
        }
        if (!WATCHER.resumed().isEmpty()) {
            Detector.deliverResumed(WATCHER.resumed());
            WATCHER.resumed().clear();
        }
        List<Finding> hints = hasNews ? withPaths(Detector.unsuppressed(WATCHER.takeHints())) : List.of();
        for (int i = 0; i < hints.size(); i++) {
            WATCHER.said(hints.get(i));
        }
        Detector.deliverHints(hints, WATCHER.stalledCount());
    }

    private static List<Finding> withPaths(List<Finding> hints) {
        boolean isWanted = false;
        for (Finding hint : hints) {
            isWanted |= hint.cause() == Cause.REACHABLE || hint.cause() == Cause.UNCHECKED;
        }
        long start = System.nanoTime();
        Runtime runtime = Runtime.getRuntime();
        if (!isWanted || start - nextPathsNanos < 0 || runtime.totalMemory() - runtime.freeMemory() > SMALL_HEAP) {
            return hints;
        }
        Review review = Detector.deliver(Vm.check(true), Vm.SAFEPOINT, Vm.CYCLE);
        nextPathsNanos = start + REST_PER_PAUSE * (System.nanoTime() - start);
        return review.withPaths(hints);
    }
}
