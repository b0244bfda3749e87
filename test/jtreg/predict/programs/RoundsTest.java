/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Each round of a barrier or phaser shows its inversion, even if one thread wakes after the other's work
 * @library /lib
 * @build standstill.*
 * @run driver RoundsTest
 */

import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Phaser;
import standstill.Call;
import standstill.Jvm;
import standstill.Run;

public class RoundsTest {
    private static final int ROUNDS = 30;

    public static void main(String[] args) throws Exception {
        for (String program : new String[] {"barrier", "phaser"}) {
            try (Jvm jvm = Jvm.plain(Call.of(RoundsTest.class, program, "-XX:DeadlockTraceFile=rounds.trace"))) {
                jvm.expectExit(0);
            }
            Run.predict(1, "rounds.trace").prints(ROUNDS + " deadlocks predicted, from 1 risk");
        }
    }

    static void barrier() throws Exception {
        rounds(new CyclicBarrier(2)::await);
    }

    static void phaser() throws Exception {
        rounds(new Phaser(2)::arriveAndAwaitAdvance);
    }

    private static void rounds(Turns.Body meet) throws Exception {
        for (int i = 0; i < ROUNDS; i++) {
            Pair pair = new Pair();
            Turns turns = new Turns();
            Turns.Body first = between(meet, turns.next(pair::forth));
            Turns.Body second = between(meet, turns.next(pair::back));
            // The thread that starts last tends to open the barrier, and to get ahead.
            Turns.together(second, first);
        }
    }

    private static Turns.Body between(Turns.Body meet, Runnable work) {
        return () -> {
            meet.run();
            work.run();
            meet.run();
        };
    }
}
