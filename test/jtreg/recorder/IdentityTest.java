/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary An object keeps its name as it moves, no other gets that name, and recording keeps nothing alive
 * @library /test/lib /lib
 * @modules jdk.jdeadlock/jdk.jdeadlock.read jdk.jdeadlock/jdk.jdeadlock.trace
 *          jdk.jdeadlock/jdk.jdeadlock.trace.formats
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.*
 * @run main/othervm IdentityTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertTrue;

import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import jdk.jdeadlock.trace.Op;

public class IdentityTest {
    private static final int ROUNDS = 4;
    private static final int OBJECTS = 20_000;
    private static volatile Object escaped;

    public static void main(String[] args) throws Exception {
        for (String collector : List.of("G1", "Serial", "Parallel", "Z", "Shenandoah")) {
            Recording recording = Recording.of(IdentityTest.class, "program", "-XX:+Use" + collector + "GC");
            Set<Long> lasting = operands(recording, "lockLasting");
            assertEquals(lasting.size(), 2, collector);
            assertEquals(operands(recording, "lockNew").size(), ROUNDS * OBJECTS, collector);
            Map<Long, String> classes = recording.trace.names(Set.of(), lasting).objects();
            assertEquals(Set.copyOf(classes.values()), Set.of("IdentityTest", "class java.lang.String"));
        }
    }

    private static Set<Long> operands(Recording recording, String method) {
        return Set.copyOf(recording.in(method, Op.ACQUIRE).stream().map(Recording.Event::operand).toList());
    }

    static void program() throws Exception {
        Object lasting = new IdentityTest();
        for (int round = 0; round < ROUNDS; round++) {
            lockLasting(lasting);
            lockLasting(String.class);
            for (int i = 0; i < OBJECTS; i++) {
                lockNew();
            }
            System.gc();
        }
        expectCollected(lockAndDrop());
        expectCollected(lockInClassAndDrop());
    }

    private static void lockLasting(Object monitor) {
        synchronized (monitor) {
            escaped = null;
        }
    }

    private static void lockNew() {
        Object monitor = new Object();
        synchronized (monitor) {
            escaped = monitor;
        }
    }

    /** The thread has no later event, so the recorder still takes it for the holder. */
    private static WeakReference<?> lockAndDrop() {
        ReentrantLock lock = new ReentrantLock();
        synchronized (lock) {
            lock.lock();
        }
        return new WeakReference<>(lock);
    }

    public static class Guest implements Runnable {
        @Override
        public synchronized void run() {
            notify();
        }
    }

    private static WeakReference<?> lockInClassAndDrop() throws Exception {
        URL[] path = {Guest.class.getProtectionDomain().getCodeSource().getLocation()};
        try (URLClassLoader loader = new URLClassLoader(path, null)) {
            ((Runnable) loader.loadClass(Guest.class.getName()).getConstructor().newInstance()).run();
            return new WeakReference<>(loader);
        }
    }

    private static void expectCollected(WeakReference<?> reference) {
        System.gc();
        assertTrue(reference.refersTo(null), "still alive");
    }
}
