/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package scenes;

/** What a thread does. */
@FunctionalInterface
public interface Body {
    void run() throws Exception;

    /** An interrupt ends the body quietly, because that is how stranded threads are freed. */
    static Runnable asRunnable(Body body) {
        return () -> {
            try {
                body.run();
            } catch (InterruptedException e) {
                Thread.interrupted();
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        };
    }
}
