/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Makes the program of a seed. It plays the turns as it picks them, and offers an actor only holds that are free and
 * waits that block. So the state in which a program comes to rest does not depend on the scheduler.
 */
final class Generator {
    private static final List<Program.Kind> OWNABLE = List.of(
            Program.Kind.MONITOR, Program.Kind.MONITOR, Program.Kind.LOCK, Program.Kind.FAIR_LOCK,
            Program.Kind.READ_WRITE_LOCK, Program.Kind.FAIR_READ_WRITE_LOCK, Program.Kind.CLASS);
    private static final List<Program.Kind> SIGNALS = List.of(
            Program.Kind.LATCH, Program.Kind.SEMAPHORE, Program.Kind.FUTURE, Program.Kind.QUEUE,
            Program.Kind.PARK_BLOCKER);
    private static final List<Program.Route> ACTOR_ROUTES = List.of(
            Program.Route.LOCAL, Program.Route.DEAD_LOCAL, Program.Route.FIELD, Program.Route.THREAD_LOCAL);

    private final SplittableRandom random;
    private final Program program;

    private Generator(long seed) {
        random = new SplittableRandom(seed);
        program = new Program(seed);
    }

    static Program generate(long seed) {
        Generator generator = new Generator(seed);
        generator.addActors();
        generator.addThings();
        generator.playTurns();
        generator.addReferences();
        return generator.program;
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Program.Thing add(Program.Kind kind, Program.Actor... actors) {
        Program.Thing thing = new Program.Thing(program.things.size(), kind);
        thing.actors.addAll(List.of(actors));
        program.things.add(thing);
        return thing;
    }

    private void addActors() {
        int count = random.nextInt(2, chance(10) ? 15 : 8);
        Program.Thing pool = null;
        for (int id = 0; id < count; id++) {
            Program.Role role = chance(78) ? Program.Role.WAITS : chance(55) ? Program.Role.RUNS : Program.Role.ENDS;
            Program.Actor actor = new Program.Actor(id, role);
            program.actors.add(actor);
            actor.thread = add(Program.Kind.THREAD, actor);
            if (role == Program.Role.ENDS) {
                continue;
            }
            if (chance(22)) {
                pool = pool == null || chance(40) ? addPool() : pool;
                pool.actors.add(actor);
                actor.pool = pool;
                actor.task = chance(50) ? add(Program.Kind.RUNNING_TASK, actor) : null;
            } else if (chance(7)) {
                actor.pool = add(Program.Kind.FORK_JOIN_POOL, actor);
            } else if (role == Program.Role.WAITS && chance(5)) {
                actor.pool = add(Program.Kind.IDLE_POOL, actor);
            }
        }
    }

    private Program.Thing addPool() {
        Program.Thing pool = add(Program.Kind.POOL);
        for (int i = random.nextInt(3); i > 0; i--) {
            pool.queued.add(add(Program.Kind.QUEUED_TASK));
        }
        return pool;
    }

    private void addThings() {
        int most = 1 + program.actors.size() / 2;
        for (int i = random.nextInt(most + 1); i > 0; i--) {
            add(pick(OWNABLE));
        }
        for (int i = 1 + random.nextInt(most); i > 0; i--) {
            add(pick(SIGNALS));
        }
        for (int i = random.nextInt(3); i > 0; i--) {
            add(Program.Kind.BOX);
        }
    }

    /** Holds that come early make cycles; holds that come late find waiters to notify. */
    private void playTurns() {
        int eagerness = pick(List.of(30, 60, 95));
        List<Program.Actor> fresh = new ArrayList<>(program.actors);
        List<Program.Actor> holding = new ArrayList<>();
        while (!fresh.isEmpty() || !holding.isEmpty()) {
            boolean isFirst = holding.isEmpty() || (!fresh.isEmpty() && chance(eagerness));
            List<Program.Actor> from = isFirst ? fresh : holding;
            Program.Actor actor = from.remove(random.nextInt(from.size()));
            program.turns.add(new Program.Turn(actor, isFirst));
            if (isFirst) {
                holding.add(actor);
                takeHolds(actor);
            } else if (actor.role == Program.Role.WAITS) {
                actor.wait = pickWait(actor);
                actor.wait.thing().waiters.add(actor);
            }
        }
    }

    private void takeHolds(Program.Actor actor) {
        for (Program.Thing thing : program.things) {
            boolean canLeak = thing.kind.isLock() || thing.kind.isReadWriteLock();
            if (!thing.kind.isOwnable() || (actor.role == Program.Role.ENDS && !canLeak)) {
                continue;
            }
            boolean shared = thing.kind.isReadWriteLock() && chance(70);
            boolean isFree = shared ? !thing.isHeldExclusively() && thing.waiters.isEmpty() : thing.holds.isEmpty();
            if (isFree && chance(thing.kind.isGuard() && thing.waiters.isEmpty() ? 22 : 40)) {
                Program.Hold hold = new Program.Hold(actor, thing, shared, !thing.waiters.isEmpty() && chance(60));
                thing.holds.add(hold);
                actor.holds.add(hold);
            }
        }
    }

    private Program.Wait pickWait(Program.Actor actor) {
        if (actor.pool != null && actor.pool.kind == Program.Kind.IDLE_POOL) {
            return new Program.Wait(Program.Verb.IDLE, actor.pool, true);
        }
        while (true) {
            Program.Wait wait = waitFor(actor, pick(program.things));
            if (wait != null) {
                return wait;
            }
        }
    }

    /** Returns a wait for the thing that would block now, or null. There are many threads, so most are passed over. */
    private Program.Wait waitFor(Program.Actor actor, Program.Thing thing) {
        return switch (thing.kind) {
            case LATCH, QUEUE, RUNNING_TASK, QUEUED_TASK -> new Program.Wait(Program.Verb.AWAIT, thing, true);
            case SEMAPHORE, FUTURE -> new Program.Wait(Program.Verb.AWAIT, thing, chance(50));
            case PARK_BLOCKER -> new Program.Wait(Program.Verb.PARK, thing, true);
            case MONITOR, LOCK, FAIR_LOCK, CLASS -> waitForExclusive(actor, thing);
            case READ_WRITE_LOCK, FAIR_READ_WRITE_LOCK -> waitForReadWrite(actor, thing);
            case THREAD -> chance(75) ? null : waitForThread(actor, thing);
            case BOX, POOL, FORK_JOIN_POOL, IDLE_POOL -> null;
        };
    }

    private Program.Wait waitForExclusive(Program.Actor actor, Program.Thing thing) {
        if (thing.holds.isEmpty()) {
            boolean interruptible = thing.kind == Program.Kind.MONITOR || chance(50);
            return thing.kind.isGuard() ? new Program.Wait(Program.Verb.AWAIT, thing, interruptible) : null;
        }
        boolean interruptible = thing.kind.isLock() && chance(50);
        return thing.isHeldBy(actor) ? null : new Program.Wait(Program.Verb.ACQUIRE, thing, interruptible);
    }

    /** A reader may ask for the write lock. While only readers hold the lock, its first waiter is a writer. */
    private Program.Wait waitForReadWrite(Program.Actor actor, Program.Thing thing) {
        boolean isWritten = thing.isHeldExclusively();
        if (thing.holds.isEmpty() || (isWritten && thing.isHeldBy(actor))) {
            return null;
        }
        boolean reads = !thing.isHeldBy(actor) && (isWritten || !thing.waiters.isEmpty()) && chance(65);
        return new Program.Wait(reads ? Program.Verb.READ : Program.Verb.ACQUIRE, thing, chance(50));
    }

    private Program.Wait waitForThread(Program.Actor actor, Program.Thing thread) {
        Program.Actor other = thread.actors.get(0);
        if (other == actor && chance(85)) {
            return new Program.Wait(Program.Verb.PARK, thread, true);
        }
        boolean endsWithItsActor = other.pool == null && other.role != Program.Role.ENDS;
        return endsWithItsActor ? new Program.Wait(Program.Verb.JOIN, thread, true) : null;
    }

    private void addReferences() {
        int most = random.nextInt(1, 4);
        addRefs(program.statics, 3, List.of(Program.Route.STATIC));
        for (Program.Actor actor : program.actors) {
            addRefs(actor.refs, most, ACTOR_ROUTES);
        }
        for (Program.Thing thing : program.things) {
            if (thing.kind == Program.Kind.BOX || thing.kind == Program.Kind.QUEUED_TASK) {
                addRefs(thing.fields, 3, List.of(Program.Route.FIELD));
            }
        }
    }

    /**
     * All but a box is strongly held by the actors that it concerns, so a weak reference to it is not cleared while
     * that would matter.
     */
    private void addRefs(List<Program.Ref> refs, int most, List<Program.Route> routes) {
        for (int i = random.nextInt(most + 1); i > 0; i--) {
            Program.Thing target = pick(program.things);
            boolean isStrong = target.kind == Program.Kind.BOX || chance(65);
            Program.Strength strength =
                    isStrong ? Program.Strength.STRONG : chance(65) ? Program.Strength.WEAK : Program.Strength.SOFT;
            refs.add(new Program.Ref(target, pick(routes), strength));
        }
    }
}
