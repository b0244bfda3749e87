/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;

/** The live counterpart of a {@link Program.Thing}. */
abstract class Prop {
    private final AtomicBoolean fired = new AtomicBoolean();

    static void await(Future<?> task) throws InterruptedException {
        try {
            task.get();
        } catch (CancellationException signal) {
            // Cancelling is one way to signal a task's waiters.
        } catch (ExecutionException e) {
            throw new AssertionError(e);
        }
    }

    /** True for the first caller only. */
    final boolean claim() {
        return !fired.getAndSet(true);
    }

    /**
     * Wakes all that a signal can, and leaves any interrupt with the finale. Returns false instead of waiting for a
     * lock that an actor holds.
     */
    abstract boolean trySignal(Finale finale);

    /** Performs the actor's wait. */
    void block(Program.Actor actor) throws InterruptedException {
        throw new AssertionError("No such wait: " + actor.wait);
    }

    /** Runs the rest of an actor with the hold. An actor whose role is to end does not release it. */
    void hold(Program.Hold hold, Runnable rest) {
        throw new AssertionError("No such hold: " + hold);
    }
}
