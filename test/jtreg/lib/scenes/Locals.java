/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package scenes;

import static scenes.HiddenWakers.waiter;
import static scenes.Threads.enter;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;

/** A running thread has the latch in a local variable. It counts only if bytecode ahead can read it. */
public final class Locals {
    private Locals() {
    }

    private static CountDownLatch doomed(Scene s) {
        CountDownLatch latch = new CountDownLatch(1);
        s.dead("waiter", latch::await);
        return latch;
    }

    private static void holder(Scene s, Body body) {
        s.runs("holder", body);
        s.awaitRoles(2);
    }

    public static void neverReadAgain(Scene s) {
        holder(s, () -> {
            CountDownLatch latch = doomed(s);
            latch.getCount();
            s.hold();
        });
    }

    public static void overwrittenBeforeEachRead(Scene s) {
        holder(s, () -> {
            CountDownLatch latch = doomed(s);
            for (int i = 0; i < 2; i++) {
                s.hold();
                latch = new CountDownLatch(1);
                latch.countDown();
            }
        });
    }

    public static void readOnlyInTheOtherBranch(Scene s) {
        holder(s, () -> {
            CountDownLatch latch = doomed(s);
            if (s.isReleased()) {
                latch.countDown();
            } else {
                s.hold();
            }
        });
    }

    public static void readOnlyByHandlerThatIsBehind(Scene s) {
        holder(s, () -> {
            CountDownLatch latch = doomed(s);
            try {
                s.name("no failure");
            } catch (IllegalStateException e) {
                latch.countDown();
            }
            s.hold();
        });
    }

    public static void readInOneBranch(Scene s) {
        holder(s, () -> {
            CountDownLatch latch = waiter(s);
            if (!s.hold()) {
                latch = new CountDownLatch(1);
            }
            latch.countDown();
        });
    }

    public static void readAfterBackEdge(Scene s) {
        holder(s, () -> {
            CountDownLatch latch = waiter(s);
            for (int round = 0; round < 2; round++) {
                if (round == 1) {
                    latch.countDown();
                }
                s.hold();
            }
        });
    }

    public static void readOnlyByHandler(Scene s) {
        holder(s, () -> {
            CountDownLatch latch = waiter(s);
            try {
                holdAndThrow(s);
                latch = null;
            } catch (CancellationException e) {
                latch.countDown();
            }
        });
    }

    public static void readOnlyByHandlerAhead(Scene s) {
        holder(s, () -> {
            CountDownLatch latch = waiter(s);
            s.hold();
            try {
                try {
                    holdAndThrow(s);
                } finally {
                    Thread.yield();
                }
            } catch (CancellationException e) {
                latch.countDown();
            }
        });
    }

    private static void holdAndThrow(Scene s) {
        s.hold();
        throw new CancellationException();
    }

    public static void readInTableSwitch(Scene s) {
        holder(s, () -> {
            CountDownLatch latch = waiter(s);
            switch (s.hold() ? 3 : 0) {
                case 1, 2 -> Thread.yield();
                case 3 -> latch.countDown();
                default -> Thread.onSpinWait();
            }
        });
    }

    public static void readInLookupSwitch(Scene s) {
        holder(s, () -> {
            CountDownLatch latch = waiter(s);
            switch (s.hold() ? 90_000 : 0) {
                case -5, 700 -> Thread.yield();
                case 90_000 -> latch.countDown();
                default -> Thread.onSpinWait();
            }
        });
    }

    public static void readInSwitchDefault(Scene s) {
        holder(s, () -> {
            CountDownLatch latch = waiter(s);
            switch (s.hold() ? 9 : 0) {
                case 1, 2, 3 -> Thread.yield();
                default -> latch.countDown();
            }
        });
    }

    public static void onTheOperandStack(Scene s) {
        holder(s, () -> List.of(waiter(s)).get(s.hold() ? 0 : 1).countDown());
    }

    /** The longs put the latch beyond slot 255, where loads and stores are wide. */
    public static void inWideLocal(Scene s) {
        holder(s, () -> {
            long a0, a1, a2, a3, a4, a5, a6, a7, a8, a9, b0, b1, b2, b3, b4, b5, b6, b7, b8, b9, c0, c1, c2, c3, c4,
                    c5, c6, c7, c8, c9, d0, d1, d2, d3, d4, d5, d6, d7, d8, d9, e0, e1, e2, e3, e4, e5, e6, e7, e8,
                    e9, f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, g0, g1, g2, g3, g4, g5, g6, g7, g8, g9, h0, h1, h2,
                    h3, h4, h5, h6, h7, h8, h9, i0, i1, i2, i3, i4, i5, i6, i7, i8, i9, j0, j1, j2, j3, j4, j5, j6,
                    j7, j8, j9, k0, k1, k2, k3, k4, k5, k6, k7, k8, k9, l0, l1, l2, l3, l4, l5, l6, l7, l8, l9, m0,
                    m1, m2, m3, m4, m5, m6, m7, m8, m9;
            CountDownLatch latch = waiter(s);
            s.hold();
            latch.countDown();
        });
    }

    /** The local is null, and only the end of the synchronized block needs the object. */
    public static void readByMonitorExit(Scene s) {
        holder(s, () -> {
            Object monitor = new Object();
            synchronized (monitor) {
                entering(s, monitor);
                monitor = null;
                s.hold();
            }
        });
    }

    private static void entering(Scene s, Object monitor) {
        s.wakes("waiter", () -> enter(monitor));
    }
}
