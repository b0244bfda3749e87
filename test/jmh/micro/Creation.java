/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package micro;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Making objects and threads. */
@State(Scope.Thread)
public class Creation {
    private final Object[] recent = new Object[1024];
    private int next;

    /** The newest objects stay reachable, so that the young pauses have something to copy. */
    @Benchmark
    public void allocation() {
        recent[next++ & (recent.length - 1)] = new long[4];
    }

    @Benchmark
    public void threadStart() throws InterruptedException {
        Thread thread = new Thread(() -> { }, "short-lived");
        thread.start();
        thread.join();
    }
}
