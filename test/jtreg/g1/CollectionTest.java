/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A cycle with a check clears, finalizes and unloads what any cycle would, and keeps what dead threads hold
 * @comment VerifyDuringGC keeps every class alive for the cycle, in the unpatched VM too.
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* CollectionTest
 * @run driver standstill.Launch -XX:+WhiteBoxAPI -XX:-VerifyDuringGC CollectionTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertFalse;
import static jdk.test.lib.Asserts.assertGT;
import static jdk.test.lib.Asserts.assertNull;
import static jdk.test.lib.Asserts.assertTrue;

import java.lang.management.ManagementFactory;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import scenes.Cycle;
import scenes.Fate;
import scenes.HiddenWakers;
import scenes.NativeHandles;
import scenes.Play;
import scenes.Scene;
import scenes.Threads;
import standstill.Await;
import standstill.Evidence;

public class CollectionTest {
    private static final Map<String, Reference<?>> GARBAGE = new ConcurrentHashMap<>();
    private static final Map<String, Reference<?>> LIVE = new ConcurrentHashMap<>();
    private static final ThreadLocal<Object> LOCAL = new ThreadLocal<>();
    private static final List<Object> DOOMED = new CopyOnWriteArrayList<>();
    private static final CountDownLatch FINALIZED = new CountDownLatch(1);
    private static volatile long jniWeak;

    /** Loaded by loaders of its own. */
    public static class Plugin implements Runnable {
        @Override
        public void run() {
            new Semaphore(0).acquireUninterruptibly();
        }
    }

    public static void main(String[] args) {
        Play.run(() -> {
            try (Cycle cycle = new Cycle()) {
                Play.stage("garbage", CollectionTest::makeGarbage);
                Play.stage("live", CollectionTest::giveToDeadThreads);
                String canary = cycle.prepare();
                long collections = Evidence.own().logged("Pause Full");
                GARBAGE.forEach((what, reference) -> assertFalse(reference.refersTo(null), what + " went too early"));
                DOOMED.clear();
                cycle.runAsIs(Cycle.STARTED, Thread::yield);
                Evidence.own().awaitReport(canary, "dead");

                GARBAGE.forEach((what, reference) -> assertTrue(reference.refersTo(null), what + " was kept"));
                LIVE.forEach((what, reference) -> assertFalse(reference.refersTo(null), what + " was lost"));
                assertNull(NativeHandles.resolve(jniWeak));
                assertTrue(FINALIZED.await(1, TimeUnit.MINUTES), "the finalizer did not run");
                assertEquals(Evidence.own().logged("Pause Full"), collections);
                assertGT(ManagementFactory.getClassLoadingMXBean().getUnloadedClassCount(), 0L);
            }
            Play.finish();
        });
    }

    private static <T> T doom(T object) {
        DOOMED.add(object);
        return object;
    }

    /** The VM lets go of a Thread some time after its end. Only then can a finalizer hand it back. */
    private static Thread endedThread() {
        Map<Thread, Thread> finalizerOf = new ConcurrentHashMap<>();
        new Thread() {
            @Override
            @SuppressWarnings("deprecation")
            protected void finalize() {
                finalizerOf.put(this, currentThread());
            }
        }.start();
        Await.until("the thread to be finalized", () -> {
            Cycle.WHITE_BOX.fullGC();
            return !finalizerOf.isEmpty();
        });
        finalizerOf.values().forEach(Threads::waiting);
        return finalizerOf.keySet().iterator().next();
    }

    private static void makeGarbage(Scene s) throws Exception {
        GARBAGE.put("a weak referent", new WeakReference<>(doom(new Object())));
        GARBAGE.put("a phantom referent", new PhantomReference<>(doom(new Object()), new ReferenceQueue<>()));
        GARBAGE.put("an interned string", new WeakReference<>(doom(s.name("key").intern())));
        GARBAGE.put("a class", new WeakReference<>(doom(loadPlugin())));
        GARBAGE.put("an ended thread", new WeakReference<>(doom(endedThread())));
        jniWeak = NativeHandles.newWeak(doom(new Object()));
        doom(new Object() {
            @Override
            @SuppressWarnings("deprecation")
            protected void finalize() {
                FINALIZED.countDown();
            }
        });

        // The detector's own trace goes through these two, and must leave no mark on the way.
        CountDownLatch latch = HiddenWakers.waiter(s);
        GARBAGE.put("the way to a blocker", new WeakReference<>(doom(new Object[] {latch})));
        Reference<CountDownLatch> weak = new WeakReference<>(latch);
        s.later(() -> weak.get().countDown());
        Reference<Object> ofDeadThread = new WeakReference<>(doom(new Object()));
        GARBAGE.put("a dead thread's weak referent", ofDeadThread);
        s.dead("holder", () -> {
            Threads.hang();
            Reference.reachabilityFence(ofDeadThread);
        });
    }

    private static <T> T watch(String what, T object) {
        LIVE.put(what, new PhantomReference<>(object, new ReferenceQueue<>()));
        return object;
    }

    private static void giveToDeadThreads(Scene s) throws Exception {
        Object captured = watch("a field of the Runnable", new Object());
        watch("the Thread", s.dead("holder", () -> {
            Object local = watch("a local", new Object());
            LOCAL.set(watch("a thread local", new Object()));
            Threads.hang();
            Reference.reachabilityFence(List.of(local, captured));
        }));
        Class<?> plugin = watch("a class on the stack", loadPlugin());
        s.cast(Fate.DEAD, new Thread((Runnable) plugin.getConstructor().newInstance(), "plugin")).start();
    }

    private static Class<?> loadPlugin() throws Exception {
        URL[] path = {CollectionTest.class.getProtectionDomain().getCodeSource().getLocation()};
        try (URLClassLoader loader = new URLClassLoader(path, null)) {
            return loader.loadClass("CollectionTest$Plugin");
        }
    }
}
