/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A waker that is caught in the middle of its signal, holding ever less, never makes its waiter look stuck
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* RacingWakersTest
 * @run driver standstill.Launch -XX:+UseSerialGC -XX:PartialDeadlockInterval=0 -Xint RacingWakersTest 2000
 * @run driver standstill.Launch -XX:+UseSerialGC -XX:PartialDeadlockInterval=0 RacingWakersTest 2000
 * @run driver standstill.Launch -XX:PartialDeadlockInterval=1 -XX:+AlwaysTenure RacingWakersTest 0
 */

import static jdk.test.lib.Asserts.assertEquals;
import static scenes.Threads.start;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import jdk.deadlock.Deadlocks;
import scenes.Body;
import scenes.Play;
import scenes.Signal;
import standstill.Await;
import standstill.Evidence;

public class RacingWakersTest {
    private static final int PAIRS = 2;
    private static final int AUTOMATIC_CHECKS = 150;
    private static final int ROUNDS = 20;

    /** Two threads that go through every kind of signal, again and again. */
    private static final class Pair {
        final AtomicReference<Body> mailbox = new AtomicReference<>();
        final AtomicInteger woken = new AtomicInteger();
        volatile int rounds;

        void serveAsWaiter() throws Exception {
            while (true) {
                if (mailbox.get() == null) {
                    Thread.yield();
                } else {
                    mailbox.getAndSet(null).run();
                    woken.incrementAndGet();
                }
            }
        }

        void serveAsWaker(Thread waiter) throws Exception {
            while (true) {
                for (Supplier<Signal> kind : Signal.KINDS.values()) {
                    int before = woken.get();
                    handOver(kind.get(), waiter).run();
                    while (woken.get() == before) {
                        Thread.yield();
                    }
                }
                rounds++;
            }
        }

        private Body handOver(Signal signal, Thread waiter) {
            mailbox.set(signal.await());
            while (waiter.getState() != Thread.State.WAITING) {
                Thread.yield();
            }
            return signal.send();
        }
    }

    /** The argument is the number of checks to request; with none, the automatic ones do the work. */
    public static void main(String[] args) {
        Play.run(() -> {
            List<Pair> pairs = Stream.generate(Pair::new).limit(PAIRS).toList();
            for (Pair pair : pairs) {
                Thread waiter = start("waiter", pair::serveAsWaiter);
                start("waker", () -> pair.serveAsWaker(waiter));
            }
            int requests = Integer.parseInt(args[0]);
            for (int i = 0; i < requests; i++) {
                assertEquals(Deadlocks.check(), List.of());
            }
            Evidence.own().awaitLogged("Threads: ", Math.max(requests, AUTOMATIC_CHECKS));
            Await.until("every kind to be raced", () -> pairs.stream().allMatch(pair -> pair.rounds >= ROUNDS));
            assertEquals(Evidence.own().reports(), List.of());
            System.out.println("Rounds: " + pairs.stream().map(pair -> pair.rounds).toList());
        });
    }
}
