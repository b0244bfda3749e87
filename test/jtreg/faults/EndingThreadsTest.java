/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Threads that are in the snapshot end, and others take their place, at each stage of a check and at random
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* EndingThreadsTest
 * @run driver/timeout=300 standstill.Launch -XX:+WhiteBoxAPI EndingThreadsTest
 */

import static scenes.Threads.start;
import static scenes.Threads.waiting;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import scenes.Cycle;
import scenes.Play;
import scenes.Pools;
import scenes.Threads;

public class EndingThreadsTest {
    private static final int BATCH = 40;

    public static void main(String[] args) {
        Play.run(() -> {
            try (Cycle cycle = new Cycle()) {
                for (String breakpoint : Cycle.BREAKPOINTS) {
                    List<Thread> stranded = Stream.generate(() -> waiting(start("brief", Threads::hang)))
                            .limit(BATCH).toList();
                    cycle.run(breakpoint, () -> {
                        stranded.forEach(Thread::interrupt);
                        stranded.forEach(Threads::ended);
                        churn();
                    });
                }
            }
            start("churn", () -> {
                while (true) {
                    churn();
                }
            });
            Play.stage(List.of(Pools.class));
            Play.finish();
        });
    }

    private static void churn() {
        CountDownLatch latch = new CountDownLatch(1);
        List<Thread> threads = Stream.generate(() -> start("successor", latch::await)).limit(BATCH).toList();
        threads.forEach(Threads::waiting);
        latch.countDown();
        threads.forEach(Threads::ended);
    }
}
