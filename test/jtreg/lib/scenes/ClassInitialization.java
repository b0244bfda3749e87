/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package scenes;

import static scenes.Threads.gate;

/** Threads that wait for a class, and show as RUNNABLE. */
public final class ClassInitialization {
    private static final Body BOTH_INSIDE = gate(2);
    private static volatile Body joining;
    private static volatile Body slow;

    private ClassInitialization() {
    }

    private static Object after(Body body) {
        Body.asRunnable(body).run();
        return new Object();
    }

    private interface Left {
        Object READY = after(BOTH_INSIDE);
        Object VALUE = Right.VALUE;
    }

    private interface Right {
        Object READY = after(BOTH_INSIDE);
        Object VALUE = Left.VALUE;
    }

    private interface Joining {
        Object VALUE = after(joining);
    }

    private interface Slow {
        Object VALUE = after(slow);
    }

    public static void cycle(Scene s) {
        s.dead("a", () -> s.keep(Left.VALUE), "wait.kind=class-init", "rule=NoOtherRule");
        s.dead("b", () -> s.keep(Right.VALUE), "wait.kind=class-init", "rule=NoOtherRule");
    }

    public static void initializerJoinsThreadThatNeedsTheClass(Scene s) {
        joining = () -> s.dead("helper", () -> s.keep(Joining.VALUE), "wait.kind=class-init").join();
        s.dead("initializer", () -> s.keep(Joining.VALUE), "wait.kind=join");
        s.awaitRoles(2);
    }

    public static void slowInitializer(Scene s) {
        slow = () -> {
            s.wakes("joiner", s.runs("user", () -> s.keep(Slow.VALUE))::join);
            s.hold();
        };
        s.runs("initializer", () -> s.keep(Slow.VALUE));
        s.awaitRoles(3);
    }
}
