/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.List;
import java.util.concurrent.CompletableFuture;
import jdk.deadlock.DeadlockException;
import jdk.deadlock.Deadlocks;
import jdk.deadlock.StuckThread;

/** Uses the API where it is available. */
public class Portable {
    public static void main(String[] args) {
        try {
            Thread main = Thread.currentThread();
            if (Deadlocks.isAvailable()) {
                new Thread(() -> free(main.getId())).start();
                CompletableFuture<?> reply = new CompletableFuture<>();
                reply.join();
            }
            Deadlocks.check();
        } catch (UnsupportedOperationException e) {
            System.out.println("unavailable: " + e.getMessage());
        } catch (DeadlockException e) {
            System.out.println(", then freed");
        }
    }

    private static void free(long id) {
        List<StuckThread> stuck = List.of();
        while (stuck.isEmpty()) {
            stuck = Deadlocks.check();
        }
        System.out.print(stuck.get(0).cause());
        Deadlocks.recover(id);
    }
}
