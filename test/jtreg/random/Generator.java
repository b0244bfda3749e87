/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Makes the program of a seed. It plays the turns as it picks them, and offers an actor only holds that are free and
 * waits that block. So the state in which a program comes to rest does not depend on the scheduler.
 */
final class Generator {
    /** The seeds come in blocks of this size, from 1 on. A block's programs need the same options of their VM. */
    static final int BLOCK = 500;

    private static final List<Program.Kind> OWNABLE = List.of(
            Program.Kind.MONITOR, Program.Kind.MONITOR, Program.Kind.LOCK, Program.Kind.FAIR_LOCK,
            Program.Kind.READ_WRITE_LOCK, Program.Kind.FAIR_READ_WRITE_LOCK, Program.Kind.CLASS);
    private static final List<Program.Kind> SIGNALS = List.of(
            Program.Kind.LATCH, Program.Kind.SEMAPHORE, Program.Kind.FUTURE, Program.Kind.QUEUE,
            Program.Kind.FORK_JOIN_TASK, Program.Kind.PARK_BLOCKER);
    private static final List<Program.Act> FIXED_POOL_ACTS = List.of(
            Program.Act.SHUTDOWN_NOW, Program.Act.SHUTDOWN_NOW, Program.Act.SHUTDOWN_NOW, Program.Act.DRAIN,
            Program.Act.FIRST_RESIZE, Program.Act.RESIZE_AGAIN, Program.Act.SHED_IN_OFFER, Program.Act.SHED_IN_HANDLER,
            Program.Act.SUBMIT_TO_SPARE, Program.Act.PURGE, Program.Act.REMOVE);
    private static final List<Program.Route> ACTOR_ROUTES = List.of(
            Program.Route.LOCAL, Program.Route.DEAD_LOCAL, Program.Route.FIELD, Program.Route.THREAD_LOCAL);

    private final SplittableRandom random;
    private final Program program;

    private Generator(long seed) {
        random = new SplittableRandom(seed);
        program = new Program(seed, isThrowing(seed));
    }

    static boolean isThrowing(long seed) {
        return Math.floorMod(seed - 1, 3 * BLOCK) >= 2 * BLOCK;
    }

    static Program generate(long seed) {
        Generator generator = new Generator(seed);
        generator.addActors();
        generator.addThings();
        generator.playTurns();
        generator.addReferences();
        generator.addFinalizable();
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

    private Program.Actor addActor(Program.Role role) {
        Program.Actor actor = new Program.Actor(program.actors.size(), role);
        program.actors.add(actor);
        actor.thread = add(Program.Kind.THREAD, actor);
        return actor;
    }

    private void addActors() {
        int count = random.nextInt(2, chance(10) ? 15 : 8);
        Program.Thing pool = null;
        while (program.actors.size() < count) {
            Program.Role role = chance(78) ? Program.Role.WAITS : chance(55) ? Program.Role.RUNS : Program.Role.ENDS;
            Program.Actor actor = addActor(role);
            if (role == Program.Role.ENDS) {
                continue;
            }
            if (chance(22)) {
                pool = pool == null || chance(40) ? addPool(pick(FIXED_POOL_ACTS)) : pool;
                employ(actor, pool);
                actor.task = chance(50) ? add(Program.Kind.RUNNING_TASK, actor) : null;
            } else if (chance(3)) {
                employ(actor, addPool(Program.Act.SCHEDULED_SHUTDOWN));
            } else if (chance(9)) {
                employ(actor, add(Program.Kind.FORK_JOIN_POOL)).act = Program.Act.SHUTDOWN_NOW;
            } else if (role == Program.Role.WAITS && chance(5)) {
                employ(actor, add(Program.Kind.IDLE_POOL));
            }
        }
    }

    private static Program.Thing employ(Program.Actor actor, Program.Thing pool) {
        pool.actors.add(actor);
        actor.pool = pool;
        return pool;
    }

    /** A spare would take queued tasks at once, and a producer's arrival would weaken the verdicts on their waiters. */
    private Program.Thing addPool(Program.Act act) {
        Program.Thing pool = add(Program.Kind.POOL);
        pool.act = act;
        if (act == Program.Act.SUBMIT_TO_SPARE) {
            pool.spare = employ(addActor(Program.Role.WAITS), add(Program.Kind.IDLE_POOL));
        } else if (!act.makesRoom()) {
            for (int i = random.nextInt(3); i > 0; i--) {
                pool.queued.add(add(Program.Kind.QUEUED_TASK));
            }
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
            boolean canLeak = !program.isThrowing && (thing.kind.isLock() || thing.kind.isReadWriteLock());
            if (!thing.kind.isOwnable() || (actor.role == Program.Role.ENDS && !canLeak)) {
                continue;
            }
            boolean shared = thing.kind.isReadWriteLock() && chance(thing.waiters.isEmpty() ? 70 : 30);
            boolean isFree = shared ? !thing.isHeldExclusively() && !thing.isContended() : thing.holds.isEmpty();
            if (isFree && chance(popularity(thing))) {
                boolean notifies = !shared && !thing.waiters.isEmpty() && chance(60);
                Program.Hold hold = new Program.Hold(actor, thing, shared, notifies);
                thing.holds.add(hold);
                actor.holds.add(hold);
            }
        }
    }

    /** A lock must stay free for a while if anybody is to await its condition. */
    private static int popularity(Program.Thing thing) {
        if (!thing.waiters.isEmpty()) {
            return 60;
        }
        return thing.kind.isGuard() ? 22 : thing.kind.isReadWriteLock() && thing.id % 3 == 0 ? 0 : 40;
    }

    private Program.Wait pickWait(Program.Actor actor) {
        if (actor.pool != null && actor.pool.kind == Program.Kind.IDLE_POOL) {
            return new Program.Wait(Program.Verb.IDLE, actor.pool, true);
        }
        while (true) {
            Program.Wait wait = waitFor(actor, pick(program.things));
            if (wait != null && !(program.isThrowing && leadsTo(actor, wait))) {
                return wait;
            }
        }
    }

    /** A cycle of owners would throw before the finale. A condition counts, since its waiter needs the lock again. */
    private static boolean leadsTo(Program.Actor actor, Program.Wait wait) {
        Stream<Program.Actor> owners = wait.verb() == Program.Verb.JOIN ? wait.thing().actors.stream()
                : wait.thing().holds.stream().map(Program.Hold::actor);
        return owners.anyMatch(owner -> owner == actor || (owner.wait != null && leadsTo(actor, owner.wait)));
    }

    /** Returns a wait for the thing that would block now, or null. There are many threads, so most are passed over. */
    private Program.Wait waitFor(Program.Actor actor, Program.Thing thing) {
        return switch (thing.kind) {
            case LATCH, QUEUE, RUNNING_TASK, QUEUED_TASK -> new Program.Wait(Program.Verb.AWAIT, thing, true);
            case SEMAPHORE, FUTURE -> new Program.Wait(Program.Verb.AWAIT, thing, chance(50));
            // In JDK 17, an interrupted get spins until the task is done if another waiter has come after it.
            case FORK_JOIN_TASK -> thing.waiters.stream().anyMatch(waiter -> waiter.wait.interruptible()) ? null
                    : new Program.Wait(Program.Verb.AWAIT, thing, chance(35));
            case PARK_BLOCKER -> new Program.Wait(Program.Verb.PARK, thing, true);
            case MONITOR, LOCK, FAIR_LOCK, CLASS -> waitForExclusive(actor, thing);
            case READ_WRITE_LOCK, FAIR_READ_WRITE_LOCK -> waitForReadWrite(actor, thing);
            case THREAD -> chance(75) ? null : waitForThread(actor, thing);
            case POOL -> thing.act.makesRoom() ? new Program.Wait(Program.Verb.PUT, thing, true) : null;
            case BOX, FINALIZABLE, FORK_JOIN_POOL, IDLE_POOL -> null;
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
        if (thing.holds.isEmpty()) {
            return new Program.Wait(Program.Verb.AWAIT, thing, chance(50));
        }
        if (isWritten && thing.isHeldBy(actor)) {
            return null;
        }
        boolean reads = !thing.isHeldBy(actor) && (isWritten || thing.isContended()) && chance(65);
        return new Program.Wait(reads ? Program.Verb.READ : Program.Verb.ACQUIRE, thing, chance(50));
    }

    private Program.Wait waitForThread(Program.Actor actor, Program.Thing thread) {
        Program.Actor other = thread.actors.get(0);
        if (other == actor && chance(85)) {
            return chance(50) ? new Program.Wait(Program.Verb.PARK, thread, true)
                    : new Program.Wait(Program.Verb.QUEUE_UP, thread, chance(50));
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
            } else if (chance(thing.act != null ? 20 : program.isThrowing && thing.kind.isReadWriteLock() ? 70 : 0)) {
                // What is done to a pool or with a barging reader shows only if somebody who runs can get there.
                program.statics.add(new Program.Ref(thing, Program.Route.STATIC, Program.Strength.STRONG));
            }
        }
    }

    /** It comes last, so that it has one keeper at most. Whether a dead local keeps an object is up to the JIT. */
    private void addFinalizable() {
        if (chance(80)) {
            return;
        }
        List<Program.Ref> fields = new ArrayList<>();
        addRefs(fields, 4, List.of(Program.Route.FIELD));
        Program.Thing thing = add(Program.Kind.FINALIZABLE);
        thing.fields.addAll(fields);
        Program.Actor keeper = pick(program.actors);
        Program.Route route = pick(ACTOR_ROUTES);
        if (keeper.role == Program.Role.ENDS || route == Program.Route.DEAD_LOCAL) {
            program.garbage.add(thing);
        } else {
            keeper.refs.add(new Program.Ref(thing, route, Program.Strength.STRONG));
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
