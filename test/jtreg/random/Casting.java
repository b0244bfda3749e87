/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import standstill.Stock;

/** Creates a program's props and starts its threads. It has them all, so nothing that outlives it may refer to it. */
final class Casting {
    /** Carries each new thread out of its pool's factory. */
    private static final ThreadLocal<Thread> CREATED = new ThreadLocal<>();

    private final Program program;
    private final Board board;
    private final Finale finale;
    private final Map<Program.Thing, Prop> props = new HashMap<>();
    private final Map<Program.Actor, BlockingQueue<Player.Cue>> inboxes = new HashMap<>();

    private Casting(Program program, Board board, Finale finale) {
        this.program = program;
        this.board = board;
        this.finale = finale;
    }

    static Conductor start(Program program, Board board, Finale finale) {
        Casting casting = new Casting(program, board, finale);
        program.things.forEach(thing -> casting.props.put(thing, casting.create(thing)));
        program.actors.forEach(casting::start);
        program.things.forEach(casting::fill);
        finale.keepInStatic(casting.resolve(program.statics));
        return new Conductor(board, program.turns.stream().map(casting::step).toList());
    }

    /** Returns null for what comes with an actor's start. */
    private Prop create(Program.Thing thing) {
        int waiters = thing.waiters.size();
        return switch (thing.kind) {
            case MONITOR -> new LockProps.Monitor();
            case LOCK, FAIR_LOCK -> new LockProps.Exclusive(new ReentrantLock(thing.kind == Program.Kind.FAIR_LOCK));
            case READ_WRITE_LOCK, FAIR_READ_WRITE_LOCK -> {
                ReadWriteLock lock = new ReentrantReadWriteLock(thing.kind == Program.Kind.FAIR_READ_WRITE_LOCK);
                yield program.isThrowing ? new LockProps.Barged(lock) : new LockProps.ReadWrite(lock);
            }
            case CLASS -> new LockProps.Initialization();
            case LATCH -> new SignalProps.Latch();
            case SEMAPHORE -> new SignalProps.Permits(thing.id % 2 == 0, waiters);
            case FUTURE -> new SignalProps.Promise();
            case FORK_JOIN_TASK -> new SignalProps.Subtask();
            case QUEUE -> new SignalProps.Items(switch (thing.id % 3) {
                case 0 -> new LinkedBlockingQueue<>();
                case 1 -> new LinkedBlockingDeque<>();
                default -> new ArrayBlockingQueue<>(waiters + 1);
            }, waiters);
            case PARK_BLOCKER -> new SignalProps.ParkBlocker(board);
            case BOX -> new SignalProps.Box();
            case FINALIZABLE -> new SignalProps.Finalizable(thing, board, finale);
            case POOL -> new PoolProps.BusyPool(Pools.create(thing), thing.act);
            case FORK_JOIN_POOL -> new PoolProps.BusyPool(Pools.forkJoin(), thing.act);
            case IDLE_POOL -> new PoolProps.IdlePool();
            case QUEUED_TASK -> new PoolProps.QueuedTask(thing, board, finale);
            case THREAD, RUNNING_TASK -> null;
        };
    }

    static <T extends Thread> T announce(T thread) {
        CREATED.set(thread);
        return thread;
    }

    private BlockingQueue<Runnable> queueOf(Program.Thing idlePool) {
        return program.things.stream().filter(thing -> thing.spare == idlePool).findAny()
                .map(busy -> ((ThreadPoolExecutor) ((PoolProps.BusyPool) props.get(busy)).executor).getQueue())
                .orElseGet(LinkedBlockingQueue::new);
    }

    private void start(Program.Actor actor) {
        inboxes.put(actor, new LinkedBlockingQueue<>());
        Player player = new Player(actor, inboxes.get(actor), board, finale);
        Prop pool = props.get(actor.pool);
        if (pool instanceof PoolProps.IdlePool idle) {
            idle.start(queueOf(actor.pool), player);
        } else if (pool instanceof PoolProps.BusyPool busy && actor.task != null) {
            boolean hasWaiters = !actor.task.waiters.isEmpty();
            props.put(actor.task, new ThreadProps.RunningTask(busy.executor.submit(player), hasWaiters));
        } else if (pool instanceof PoolProps.BusyPool busy) {
            busy.executor.execute(player);
        } else {
            announce(Stock.newThread(player)).start();
        }
        Thread thread = CREATED.get();
        CREATED.remove();
        thread.setName("seed " + program.seed + ' ' + actor);
        board.threadIds.put(actor, thread.getId());
        props.put(actor.thread, new ThreadProps.Handle(thread, actor, board));
    }

    private void fill(Program.Thing thing) {
        if (props.get(thing) instanceof SignalProps.Box box) {
            box.fields.addAll(resolve(thing.fields));
        } else if (props.get(thing) instanceof PoolProps.BusyPool pool) {
            pool.fill(thing.queued.stream().map(queued -> ((PoolProps.QueuedTask) props.get(queued)).task).toList());
        }
    }

    private List<Object> resolve(List<Program.Ref> refs) {
        List<Object> references = new ArrayList<>();
        for (Program.Ref ref : refs) {
            Prop prop = props.get(ref.target());
            references.add(switch (ref.strength()) {
                case STRONG -> prop;
                case SOFT -> new SoftReference<>(prop);
                case WEAK -> new WeakReference<>(prop);
            });
        }
        return references;
    }

    private Conductor.Step step(Program.Turn turn) {
        Program.Actor actor = turn.actor();
        Player.Cue cue = turn.isFirst() ? firstCue(actor) : secondCue(actor);
        return new Conductor.Step(turn, ((ThreadProps.Handle) props.get(actor.thread)).thread, inboxes.get(actor), cue);
    }

    private Player.Cue firstCue(Program.Actor actor) {
        return new Player.Cue(actor.holds.stream().map(hold -> props.get(hold.thing())).toList(), Map.of());
    }

    private Player.Cue secondCue(Program.Actor actor) {
        Map<Program.Route, List<Object>> references = new EnumMap<>(Program.Route.class);
        for (Program.Route route : Program.Route.values()) {
            references.put(route, resolve(actor.refs.stream().filter(ref -> ref.route() == route).toList()));
        }
        actor.belongings().forEach(thing -> references.get(Program.Route.FIELD).add(props.get(thing)));
        return new Player.Cue(actor.wait == null ? List.of() : List.of(props.get(actor.wait.thing())), references);
    }
}
