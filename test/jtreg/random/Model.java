/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Works out, from a program's text alone, who wakes once it is still: a fixpoint for signals, then one with interrupts.
 *
 * <p>There are two readings. The truth follows the program's own references and the real rules of each lock; the run
 * must match it exactly, and no report may claim more. The proof is what docs/proofs.md promises to find, so no check
 * may claim less. It is weaker because it also follows the JDK's private references, such as a lock's to its owner,
 * and because it takes any one of several obstacles to be the only one.
 */
final class Model {
    private final Program program;
    private final boolean isProof;
    private final boolean hasDeadLocals;
    private final Map<Program.Actor, Outcome> moved = new HashMap<>();
    private final Map<Program.Thing, Outcome> reached = new HashMap<>();
    private final Set<Program.Actor> interrupted = new HashSet<>();
    private Outcome stage;

    private Model(Program program, boolean isProof, boolean hasDeadLocals) {
        this.program = program;
        this.isProof = isProof;
        this.hasDeadLocals = hasDeadLocals;
        settle(Outcome.WAKES);
        settle(Outcome.STRANDED);
    }

    static Model truth(Program program) {
        return new Model(program, false, false);
    }

    /** A dump does not say which locals are dead. */
    static Model proof(Program program, boolean isOfDump) {
        return new Model(program, true, isOfDump);
    }

    Outcome of(Program.Actor actor) {
        return actor.role == Program.Role.ENDS ? Outcome.WAKES : moved.getOrDefault(actor, Outcome.DEAD);
    }

    /** When somebody who runs gets hold of the thing. */
    Outcome of(Program.Thing thing) {
        return reached.getOrDefault(thing, Outcome.DEAD);
    }

    private void settle(Outcome stage) {
        this.stage = stage;
        follow(program.statics);
        program.garbage.forEach(this::reach);
        int known;
        do {
            known = moved.size() + reached.size() + interrupted.size();
            if (stage == Outcome.STRANDED) {
                List.copyOf(reached.keySet()).forEach(this::interruptThrough);
            }
            for (Program.Actor actor : program.actors) {
                if (!moved.containsKey(actor) && canMove(actor)) {
                    move(actor);
                }
            }
        } while (known != moved.size() + reached.size() + interrupted.size());
    }

    private void move(Program.Actor actor) {
        moved.put(actor, stage);
        follow(actor.refs);
        actor.belongings().forEach(this::reach);
        actor.holds.forEach(hold -> reach(hold.thing()));
        if (actor.wait != null) {
            reach(actor.wait.thing());
        }
        if (actor.pool != null) {
            actor.pool.queued.forEach(this::reach);
        }
    }

    private void follow(List<Program.Ref> refs) {
        refs.stream().filter(ref -> hasDeadLocals || ref.route() != Program.Route.DEAD_LOCAL)
                .forEach(ref -> reach(ref.target()));
    }

    private void reach(Program.Thing thing) {
        if (reached.putIfAbsent(thing, stage) != null) {
            return;
        }
        follow(thing.fields);
        if (thing.act != null && thing.act.isSignal()) {
            thing.queued.forEach(this::reach);
        }
        if (thing.spare != null) {
            reach(thing.spare);
        }
        if (isProof) {
            thing.actors.forEach(actor -> reach(actor.thread));
            if (thing.kind.isLock() || thing.kind.isReadWriteLock()) {
                thing.holds.forEach(hold -> reach(hold.actor().thread));
                thing.waiters.forEach(actor -> reach(actor.thread));
            }
        }
    }

    /** A task with waiters is cancelled to signal them, and cannot be cancelled again to interrupt its runner. */
    private void interruptThrough(Program.Thing thing) {
        boolean interrupts = switch (thing.kind) {
            case RUNNING_TASK -> thing.waiters.isEmpty();
            case POOL -> thing.act == Program.Act.SHUTDOWN_NOW;
            default -> true;
        };
        if (interrupts) {
            interrupted.addAll(thing.actors);
        }
        thing.queued.forEach(this::reach);
    }

    private boolean canMove(Program.Actor actor) {
        if (actor.role != Program.Role.WAITS) {
            return actor.role == Program.Role.RUNS;
        }
        Program.Thing thing = actor.wait.thing();
        boolean isSignalled = reached.containsKey(thing);
        boolean givesUp = actor.wait.interruptible() && interrupted.contains(actor);
        return switch (actor.wait.verb()) {
            case AWAIT -> canLeaveAwait(thing, isSignalled || givesUp || isCancelledByItsPool(actor));
            case ACQUIRE -> givesUp || canAcquire(actor, thing) || (isSignalled && throwsAtBarger(thing));
            case READ -> givesUp || (thing.isHeldExclusively() ? isReleased(thing) : canPassWriters(actor, thing));
            case JOIN -> givesUp || moved.containsKey(thing.actors.get(0));
            case PARK, QUEUE_UP -> givesUp || isSignalled || reached.containsKey(actor.thread);
            // An idle worker that is interrupted goes back to its queue.
            case IDLE -> isSignalled || (isProof && givesUp);
            case PUT -> givesUp || isSignalled;
        };
    }

    /** A worker's join ignores an interrupt, unless it comes from shutdownNow. */
    private boolean isCancelledByItsPool(Program.Actor actor) {
        return actor.wait.thing().kind == Program.Kind.FORK_JOIN_TASK && interrupted.contains(actor)
                && actor.pool != null && actor.pool.kind == Program.Kind.FORK_JOIN_POOL
                && (isProof || reached.containsKey(actor.pool));
    }

    /** Whoever has the lock can join its readers, and close a cycle with a writer. */
    private boolean throwsAtBarger(Program.Thing lock) {
        return program.isThrowing && lock.kind.isReadWriteLock() && !lock.isHeldExclusively();
    }

    private boolean isReleased(Program.Thing lock) {
        return lock.holds.stream().allMatch(hold -> moved.containsKey(hold.actor()));
    }

    /** A waiter on a monitor or condition needs the lock again. The proof knows that only once it is notified. */
    private boolean canLeaveAwait(Program.Thing thing, boolean isWoken) {
        if (thing.holds.stream().anyMatch(Program.Hold::notifies)) {
            return isReleased(thing);
        }
        return isWoken && (isProof || isReleased(thing));
    }

    /** The proof asks the holders that wait; failing those, the ones that run. */
    private boolean canAcquire(Program.Actor actor, Program.Thing lock) {
        if (!isProof || lock.isHeldBy(actor)) {
            return isReleased(lock);
        }
        List<Program.Actor> holders = lock.holds.stream().map(Program.Hold::actor).toList();
        List<Program.Actor> waiting = holders.stream().filter(holder -> holder.role == Program.Role.WAITS).toList();
        return (waiting.isEmpty() ? holders : waiting).stream().anyMatch(moved::containsKey);
    }

    /** The proof asks only the nearest writer. */
    private boolean canPassWriters(Program.Actor reader, Program.Thing lock) {
        List<Program.Actor> writers = lock.waiters.subList(0, lock.waiters.indexOf(reader)).stream()
                .filter(ahead -> ahead.wait.verb() == Program.Verb.ACQUIRE).toList();
        return writers.stream().skip(isProof ? writers.size() - 1 : 0).allMatch(moved::containsKey);
    }
}
