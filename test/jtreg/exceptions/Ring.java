/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import jdk.deadlock.DeadlockException;

/** Threads of which each holds a link, and then wants that of the next. */
final class Ring {
    final List<Actor> actors = new ArrayList<>();
    private final List<Link> links;
    private final CountDownLatch closing = new CountDownLatch(1);

    /** Unless the threads race, the last one goes on only when {@link #close} is called. */
    Ring(String name, List<Link.Kind> kinds, boolean racing) {
        links = kinds.stream().map(Link::new).toList();
        CountDownLatch allHold = new CountDownLatch(kinds.size());
        for (int i = 0; i < kinds.size(); i++) {
            Link own = links.get((i + kinds.size() - 1) % kinds.size());
            Link wanted = links.get(i);
            int next = (i + 1) % kinds.size();
            actors.add(new Actor(name + "-" + i, () -> own.hold(() -> {
                allHold.countDown();
                allHold.await();
                if (next == 0 && !racing) {
                    closing.await();
                }
                wanted.want(actors.get(next));
            })));
        }
        actors.forEach(Thread::start);
    }

    /** Lets the last thread go on, when the watcher has seen all the others wait. */
    Ring close() {
        actors.subList(0, actors.size() - 1).forEach(actor -> actor.awaitIn("want"));
        Actor.awaitLook();
        actors.forEach(Actor::expectWaiting);
        closing.countDown();
        return this;
    }

    /** Each thread that waits for a lock throws, and the others get what they want. */
    void expectBroken() {
        for (int i = 0; i < actors.size(); i++) {
            if (links.get(i).kind.isLock()) {
                DeadlockException exception = actors.get(i).expectThrow();
                assertEquals(exception.getSuppressed().length, actors.size() - 1, exception.getMessage());
                for (Actor actor : actors) {
                    assertTrue(exception.getMessage().contains("\n  \"" + actor.getName() + '"'), actor.getName());
                }
            } else {
                actors.get(i).expectReturn();
            }
        }
        links.forEach(Link::expectUnused);
    }
}
