/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A random program as plain data. It refers to no thread and no synchronizer.
 *
 * <p>Each actor has two turns. In the first it takes its holds. In the second it gets its references and starts its
 * wait. If that ever ends, it signals all that it has, passes on the ways to interrupt, lets go of its holds and ends.
 */
final class Program {
    enum Kind {
        MONITOR, LOCK, FAIR_LOCK, READ_WRITE_LOCK, FAIR_READ_WRITE_LOCK, CLASS,
        LATCH, SEMAPHORE, FUTURE, FORK_JOIN_TASK, QUEUE, PARK_BLOCKER, BOX, FINALIZABLE,
        THREAD, POOL, FORK_JOIN_POOL, IDLE_POOL, RUNNING_TASK, QUEUED_TASK;

        boolean isLock() {
            return this == LOCK || this == FAIR_LOCK;
        }

        boolean isReadWriteLock() {
            return this == READ_WRITE_LOCK || this == FAIR_READ_WRITE_LOCK;
        }

        boolean isGuard() {
            return this == MONITOR || isLock();
        }

        boolean isOwnable() {
            return isGuard() || isReadWriteLock() || this == CLASS;
        }
    }

    /** What an actor does in its second turn. One that runs is in a timed wait; one that ends leaks its holds. */
    enum Role { WAITS, RUNS, ENDS }

    /**
     * AWAIT is for a signal; ACQUIRE and READ are for a lock or class; IDLE is a pool's own wait for work, and PUT is
     * for room in its queue. QUEUE_UP is in a synchronizer of the actor's own, which an unpark makes look again.
     */
    enum Verb { AWAIT, ACQUIRE, READ, JOIN, PARK, QUEUE_UP, IDLE, PUT }

    /** What those who have a busy pool do with it. */
    enum Act {
        SHUTDOWN_NOW, DRAIN, FIRST_RESIZE, SCHEDULED_SHUTDOWN,
        RESIZE_AGAIN, SHED_IN_OFFER, SHED_IN_HANDLER, SUBMIT_TO_SPARE, PURGE, REMOVE;

        /** The others are left to the interrupts' phase, because a stranded thread may be freed by them. */
        boolean isSignal() {
            return compareTo(RESIZE_AGAIN) >= 0;
        }

        boolean makesRoom() {
            return this == PURGE || this == REMOVE;
        }

        boolean needsFullQueue() {
            return makesRoom() || this == SHED_IN_OFFER || this == SHED_IN_HANDLER;
        }
    }

    /** Where a reference is kept. A dead local is never read again. */
    enum Route { LOCAL, DEAD_LOCAL, FIELD, THREAD_LOCAL, STATIC }

    enum Strength { STRONG, SOFT, WEAK }

    record Ref(Thing target, Route route, Strength strength) {
        @Override
        public String toString() {
            return target + " (" + words(strength) + ' ' + words(route) + ')';
        }
    }

    /** A holder that notifies wakes the earlier waiters, which then need the lock that it keeps. */
    record Hold(Actor actor, Thing thing, boolean shared, boolean notifies) {
        @Override
        public String toString() {
            return thing + (shared ? " to read" : "") + (notifies ? " and notifies" : "");
        }
    }

    record Wait(Verb verb, Thing thing, boolean interruptible) {
        @Override
        public String toString() {
            return words(verb) + ' ' + thing + (interruptible ? "" : " uninterruptibly");
        }
    }

    record Turn(Actor actor, boolean isFirst) {
    }

    static final class Thing {
        final int id;
        final Kind kind;
        /** The actor of a thread or a running task; the workers of a pool. */
        final List<Actor> actors = new ArrayList<>();
        /** The tasks in a pool's queue. */
        final List<Thing> queued = new ArrayList<>();
        /** The fields of a box, a finalizable object or a queued task. */
        final List<Ref> fields = new ArrayList<>();
        final List<Hold> holds = new ArrayList<>();
        /** In the order of their arrival. */
        final List<Actor> waiters = new ArrayList<>();
        /** Null but for a busy pool. */
        Act act;
        /** The idle pool that serves the same queue, if any. */
        Thing spare;

        Thing(int id, Kind kind) {
            this.id = id;
            this.kind = kind;
        }

        boolean isHeldBy(Actor actor) {
            return holds.stream().anyMatch(hold -> hold.actor() == actor);
        }

        boolean isHeldExclusively() {
            return holds.stream().anyMatch(hold -> !hold.shared());
        }

        /** Those who await a condition are not in the lock's queue. */
        boolean isContended() {
            return waiters.stream().anyMatch(waiter -> waiter.wait.verb() != Verb.AWAIT);
        }

        @Override
        public String toString() {
            return words(kind).replace(' ', '-') + (kind == Kind.THREAD ? "-of-" + actors.get(0) : "#" + id);
        }
    }

    static final class Actor {
        final int id;
        final Role role;
        final List<Hold> holds = new ArrayList<>();
        final List<Ref> refs = new ArrayList<>();
        Thing thread;
        /** Null for an actor with a thread of its own. */
        Thing pool;
        /** Null unless the actor was submitted for a Future. */
        Thing task;
        /** Null unless the actor's role is to wait. */
        Wait wait;

        Actor(int id, Role role) {
            this.id = id;
            this.role = role;
        }

        /** The actor's thread, pools and task, which it keeps like any other reference. */
        List<Thing> belongings() {
            return Stream.of(thread, pool, pool == null ? null : pool.spare, task).filter(Objects::nonNull).toList();
        }

        @Override
        public String toString() {
            return "t" + id;
        }
    }

    final long seed;
    /** Whether its VM has ThrowOnDeadlock. */
    final boolean isThrowing;
    final List<Thing> things = new ArrayList<>();
    final List<Actor> actors = new ArrayList<>();
    final List<Ref> statics = new ArrayList<>();
    /** The finalizable objects that nobody keeps. */
    final List<Thing> garbage = new ArrayList<>();
    final List<Turn> turns = new ArrayList<>();

    Program(long seed, boolean isThrowing) {
        this.seed = seed;
        this.isThrowing = isThrowing;
    }

    /** Whether it leaves nothing that could run by itself, and so can be part of a total deadlock. */
    boolean isQuiet() {
        return actors.stream().noneMatch(actor -> actor.role == Role.RUNS)
                && things.stream().noneMatch(thing -> thing.kind == Kind.FINALIZABLE);
    }

    static String words(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(isThrowing ? "  with ThrowOnDeadlock\n" : "");
        text.append("  statics: " + statics + ", garbage: " + garbage + '\n');
        for (Thing thing : things) {
            if (!thing.fields.isEmpty()) {
                text.append("  " + thing + " has " + thing.fields + '\n');
            }
            if (thing.kind != Kind.THREAD && !thing.actors.isEmpty()) {
                text.append("  " + thing + " is run by " + thing.actors)
                    .append(thing.act == null ? "" : " for " + words(thing.act))
                    .append(thing.spare == null ? "" : " " + thing.spare)
                    .append(thing.queued.isEmpty() ? "\n" : " and has queued " + thing.queued + '\n');
            }
        }
        for (Turn turn : turns) {
            Actor actor = turn.actor();
            if (!turn.isFirst()) {
                text.append("  " + actor + (actor.refs.isEmpty() ? "" : " keeps " + actor.refs + " and"))
                    .append(' ' + words(actor.role) + (actor.wait == null ? "" : ": " + actor.wait) + '\n');
            } else if (!actor.holds.isEmpty()) {
                text.append("  " + actor + " takes " + actor.holds + '\n');
            }
        }
        return text.toString();
    }
}
