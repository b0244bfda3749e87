/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Programs with semaphores, in threads and in chains of futures
 * @library /lib
 * @build standstill.* Judge PermitsTest
 * @run driver Judge PermitsTest
 */

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;

public class PermitsTest {
    private static Semaphore[] semaphores(int count, int permits) {
        return Stream.generate(() -> new Semaphore(permits)).limit(count).toArray(Semaphore[]::new);
    }

    /** Takes a permit of each, and then returns them. */
    private static void use(Semaphore... semaphores) throws InterruptedException {
        for (Semaphore semaphore : semaphores) {
            semaphore.acquire();
        }
        for (Semaphore semaphore : semaphores) {
            semaphore.release();
        }
    }

    public static void riskyRingOfFour() throws Exception {
        Semaphore[] ring = semaphores(4, 1);
        Turns.apart(4, i -> {
            ring[i].acquire(); // holds
            ring[(i + 1) % 4].acquire(); // wants
            ring[i].release();
            ring[(i + 1) % 4].release();
        });
    }

    public static void safeRingWithOneTurnedRound() throws Exception {
        Semaphore[] ring = semaphores(4, 1);
        Turns.apart(4, i -> use(ring[Math.min(i, (i + 1) % 4)], ring[Math.max(i, (i + 1) % 4)]));
    }

    public static void safeRingBehindANarrowDoor() throws Exception {
        Semaphore door = new Semaphore(2);
        Semaphore[] ring = semaphores(3, 1);
        Turns.apart(3, i -> use(door, ring[i], ring[(i + 1) % 3]));
    }

    public static void safeRingWithSparePermits() throws Exception {
        Semaphore[] ring = semaphores(3, 2);
        Turns.apart(3, i -> use(ring[i], ring[(i + 1) % 3]));
    }

    public static void riskyEachNeedsASecondConnection() throws Exception {
        Semaphore connections = new Semaphore(3);
        Turns.apart(3, i -> {
            connections.acquire(); // holds
            connections.acquireUninterruptibly(); // wants
            connections.release(2);
        });
    }

    public static void safeOneConnectionToSpare() throws Exception {
        Semaphore connections = new Semaphore(4);
        Turns.apart(3, i -> use(connections, connections));
    }

    public static void safeSecondConnectionIsOnlyTried() throws Exception {
        Semaphore connections = new Semaphore(2);
        Turns.apart(2, i -> {
            connections.acquire();
            connections.release(connections.tryAcquire() ? 2 : 1);
        });
    }

    public static void safeSemaphoreAsASignal() throws Exception {
        Semaphore ready = new Semaphore(0);
        Pair pair = new Pair();
        Turns.together(() -> {
            pair.forth();
            ready.release();
        }, () -> {
            ready.acquire();
            pair.back();
        });
    }

    public static void riskyPermitsPassedAlongStages() throws Exception {
        ExecutorService pool = Executors.newCachedThreadPool();
        Semaphore[] ring = semaphores(2, 1);
        Turns.apart(2, i -> CompletableFuture
                .runAsync(() -> ring[i].acquireUninterruptibly(), pool) // holds
                .thenRunAsync(() -> ring[1 - i].acquireUninterruptibly(), pool) // wants
                .thenRunAsync(() -> Stream.of(ring).forEach(Semaphore::release), pool).join());
        pool.shutdown();
    }

    public static void riskyStagesThatAreMethodReferences() throws Exception {
        ExecutorService pool = Executors.newCachedThreadPool();
        Semaphore[] ring = semaphores(2, 1);
        Turns.apart(2, i -> CompletableFuture
                .runAsync(ring[i]::acquireUninterruptibly, pool) // holds
                .thenRunAsync(ring[1 - i]::acquireUninterruptibly, pool) // wants
                .thenRunAsync(ring[0]::release, pool).thenRunAsync(ring[1]::release, pool).join());
        pool.shutdown();
    }

    public static void safeChainsOneAfterTheOther() {
        ExecutorService pool = Executors.newCachedThreadPool();
        Semaphore[] ring = semaphores(2, 1);
        CompletableFuture<Void> chain = CompletableFuture.completedFuture(null);
        for (int first : new int[] {0, 1}) {
            chain = chain.thenRunAsync(() -> ring[first].acquireUninterruptibly(), pool)
                    .thenRunAsync(() -> ring[1 - first].acquireUninterruptibly(), pool)
                    .thenRunAsync(() -> Stream.of(ring).forEach(Semaphore::release), pool);
        }
        chain.join();
        pool.shutdown();
    }
}
