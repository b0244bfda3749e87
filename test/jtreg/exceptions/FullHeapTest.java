/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary On a full heap the watcher warns once, and the exception comes when there is room again
 * @library /test/lib /lib
 * @build jdk.test.lib.Asserts standstill.* Actor
 * @run driver FullHeapTest
 */

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import standstill.Call;
import standstill.Jvm;

public class FullHeapTest {
    private static final String WARNING = "The search for lock cycles failed, and will be tried again";

    private static Object[] ballast;
    private static volatile boolean isFull;

    public static void main(String[] args) throws Exception {
        try (Jvm jvm = Jvm.plain(Call.of(FullHeapTest.class, "closeOnAFullHeap", "-XX:+ThrowOnDeadlock",
                "-XX:+UseSerialGC", "-XX:-UseTLAB", "-Xmx16m"))) {
            jvm.awaitOutput(WARNING);
            jvm.proceed();
            jvm.expectExit(0).expectOutput(1, WARNING);
        }
    }

    /** A monitor closes the cycle, because entering one allocates nothing. */
    static void closeOnAFullHeap() throws IOException {
        ReentrantLock lock = new ReentrantLock();
        Actor closer = Actor.start("closer", () -> Actor.holding(lock, () -> {
            while (!isFull) {
                LockSupport.park();
            }
            synchronized (lock) {
                isFull = false;
            }
        })).awaitIn("park");
        Actor waiter = Actor.start("waiter", () -> {
            synchronized (lock) {
                lock.lock();
            }
        }).awaitIn("acquire");
        Actor.awaitLook();
        // The calls that follow the filling are linked now.
        LockSupport.unpark(closer);
        System.in.available();

        for (int size = 1 << 16; size > 0; size /= 2) {
            try {
                while (true) {
                    Object[] more = new Object[size];
                    more[0] = ballast;
                    ballast = more;
                }
            } catch (OutOfMemoryError e) {
                // Smaller arrays fill what is left.
            }
        }
        isFull = true;
        LockSupport.unpark(closer);
        System.in.read();
        ballast = null;
        waiter.expectThrow();
        closer.expectReturn();
    }
}
