/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package scenes;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import standstill.Await;
import standstill.Stock;

/**
 * One small program among the many of a {@link Play}: its threads, their fates, and what frees them at the release.
 * A scene knows its threads by name and id alone, so it changes no verdict.
 */
public final class Scene {
    /** A thread, with what its report must say, as for {@link Report#expect}. */
    record Role(String name, long id, Fate fate, List<String> pairs) {
    }

    final Queue<Role> roles = new ConcurrentLinkedQueue<>();

    private final Queue<Body> releases = new ConcurrentLinkedQueue<>();
    private final Queue<Object> kept = new ConcurrentLinkedQueue<>();
    private final String title;
    private volatile boolean released;

    Scene(String title) {
        this.title = title;
    }

    /** Returns the name that a thread of this scene has in reports. */
    public String name(String thread) {
        return title + "/" + thread;
    }

    /** Gives a fate to a thread that has not started. */
    public <T extends Thread> T cast(Fate fate, T thread, String... pairs) {
        thread.setName(name(thread.getName()));
        roles.add(new Role(thread.getName(), thread.getId(), fate, List.of(pairs)));
        return thread;
    }

    public Thread spawn(Fate fate, String name, Body body, String... pairs) {
        Thread thread = Stock.newThread(Body.asRunnable(body));
        thread.setName(name);
        cast(fate, thread, pairs).start();
        return thread;
    }

    public Thread dead(String name, Body body, String... pairs) {
        return spawn(Fate.DEAD, name, body, pairs);
    }

    public Thread stranded(String name, Body body, String... pairs) {
        return spawn(Fate.STRANDED, name, body, pairs);
    }

    public Thread wakes(String name, Body body) {
        return spawn(Fate.WAKES, name, body);
    }

    public Thread runs(String name, Body body) {
        return spawn(Fate.RUNS, name, body);
    }

    /** Returns a factory whose threads have these fates, in order. Any further ones must not be reported. */
    public ThreadFactory workers(String name, Fate... fates) {
        AtomicInteger next = new AtomicInteger();
        return task -> {
            int index = next.getAndIncrement();
            return cast(index < fates.length ? fates[index] : Fate.RUNS, new Thread(task, name + index));
        };
    }

    /** For a set-up whose threads start others: the scene is staged only when it has them all. */
    public void awaitRoles(int count) {
        Await.until("the threads of " + title, () -> roles.size() == count);
    }

    /** Makes the object reachable from a static. */
    public <T> T keep(T object) {
        kept.add(object);
        return object;
    }

    /** Runs the action at the release. Until then, a static reaches whatever it captures. */
    public void later(Body action) {
        releases.add(action);
    }

    /** At the release, drops what {@link #keep} was given, and collects until the scene's threads have ended. */
    public void laterCollect() {
        later(() -> {
            kept.clear();
            Await.until("the collector to free " + title, () -> {
                System.gc();
                return roles.stream().allMatch(role -> !role.fate().ends() || !Play.isAlive(role));
            });
        });
    }

    void release() throws Exception {
        released = true;
        // An action may hold a Thread, and in later JDKs one that has ended still holds its task.
        while (!releases.isEmpty()) {
            releases.remove().run();
        }
    }

    public boolean isReleased() {
        return released;
    }

    /** Keeps the caller running until the release. Returns true, for use in expressions. */
    public boolean hold() {
        while (!released) {
            LockSupport.parkNanos(50_000_000);
        }
        return true;
    }
}
