/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;

/**
 * Gives a program's actors their turns, each when the one before has taken effect. It has only what the remaining
 * turns need, so threads get stuck one by one while the checks run.
 */
final class Conductor {
    record Step(Program.Turn turn, Thread thread, Queue<Player.Cue> inbox, Player.Cue cue) {
    }

    private final Board board;
    private final Queue<Step> steps;
    private boolean isCued;

    Conductor(Board board, List<Step> steps) {
        this.board = board;
        this.steps = new ArrayDeque<>(steps);
    }

    /** Does what can be done without waiting. Returns true once the program is still. */
    boolean advance() {
        if (isCued && hasTakenEffect(steps.element())) {
            steps.remove();
            isCued = false;
        }
        if (!isCued && !steps.isEmpty()) {
            steps.element().inbox().add(steps.element().cue());
            isCued = true;
        }
        return steps.isEmpty();
    }

    private boolean hasTakenEffect(Step step) {
        Program.Actor actor = step.turn().actor();
        if (step.turn().isFirst()) {
            return board.hasReached(actor, Board.Progress.PASSED_FIRST_TURN);
        }
        return board.hasReached(actor, Board.Progress.PASSED_SECOND_TURN)
                && step.thread().getState() == restingState(actor);
    }

    private static Thread.State restingState(Program.Actor actor) {
        if (actor.wait == null) {
            return actor.role == Program.Role.RUNS ? Thread.State.TIMED_WAITING : Thread.State.TERMINATED;
        }
        boolean enters = actor.wait.verb() == Program.Verb.ACQUIRE;
        return switch (actor.wait.thing().kind) {
            case MONITOR -> enters ? Thread.State.BLOCKED : Thread.State.WAITING;
            case CLASS -> Thread.State.RUNNABLE;
            default -> Thread.State.WAITING;
        };
    }
}
