/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package micro;

/** A thread that answers a benchmark's thread, step after step, until it is stopped. */
final class Partner {
    interface Step {
        void run() throws InterruptedException;
    }

    final Thread thread;

    Partner(Step step) {
        thread = new Thread(() -> repeat(step), "partner");
        thread.setDaemon(true);
        thread.start();
    }

    private static void repeat(Step step) {
        try {
            while (!Thread.interrupted()) {
                step.run();
            }
        } catch (InterruptedException stopped) {
            // The benchmark is over.
        }
    }

    void stop() throws InterruptedException {
        thread.interrupt();
        thread.join();
    }
}
