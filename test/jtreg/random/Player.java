/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;

/** Runs one actor. Between turns it is a waiter like any other, which a check must not report. */
final class Player implements Runnable {
    /** The props for one turn: those to hold, or the one to wait for with the references to keep. */
    record Cue(List<Prop> props, Map<Program.Route, List<Object>> references) {
    }

    private static final ThreadLocal<List<Object>> THREAD_LOCAL = new ThreadLocal<>();

    private final Program.Actor actor;
    private final BlockingQueue<Cue> cues;
    private final Board board;
    private final Finale finale;
    private List<Object> field;

    Player(Program.Actor actor, BlockingQueue<Cue> cues, Board board, Finale finale) {
        this.actor = actor;
        this.cues = cues;
        this.board = board;
        this.finale = finale;
    }

    @Override
    public void run() {
        try {
            takeHolds(nextCue().props(), 0);
            board.progress.put(actor, Board.Progress.FINISHED);
        } catch (RuntimeException | Error e) {
            // A Future would swallow it.
            Thread.getDefaultUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), e);
        }
    }

    private Cue nextCue() {
        try {
            return cues.take();
        } catch (InterruptedException e) {
            throw new AssertionError("Interrupted before the finale", e);
        }
    }

    private void takeHolds(List<Prop> held, int index) {
        if (index < held.size()) {
            held.get(index).hold(actor.holds.get(index), () -> takeHolds(held, index + 1));
        } else {
            board.progress.put(actor, Board.Progress.PASSED_FIRST_TURN);
            playSecondTurn(held);
        }
    }

    /** The cue is the dead local: it has every reference, and is not read after the wait. */
    private void playSecondTurn(List<Prop> held) {
        Cue cue = nextCue();
        List<Prop> awaited = cue.props();
        List<Object> local = cue.references().get(Program.Route.LOCAL);
        field = cue.references().get(Program.Route.FIELD);
        THREAD_LOCAL.set(cue.references().get(Program.Route.THREAD_LOCAL));
        board.progress.put(actor, Board.Progress.PASSED_SECOND_TURN);
        if (actor.role == Program.Role.ENDS) {
            return;
        }

        try {
            if (actor.role == Program.Role.RUNS) {
                finale.awaitStart();
            } else {
                awaited.get(0).block(actor);
            }
        } catch (InterruptedException wakeUp) {
            // The phase tells whether it was due.
        }
        board.movedIn.put(actor, finale.phase());

        for (List<?> references : List.of(local, field, THREAD_LOCAL.get(), held, awaited)) {
            references.forEach(finale::fire);
        }
    }
}
