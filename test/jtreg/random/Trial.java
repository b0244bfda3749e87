/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** One program with its models, what it did and what the checks said about it. Judges the three against each other. */
final class Trial {
    final Program program;
    final Board board = new Board();
    private final Model truth;
    private final Model proof;
    private final Set<Program.Actor> forgotten = new LinkedHashSet<>();
    private Map<Long, Outcome> automatic;
    private Map<Long, Outcome> requested;

    Trial(long seed, boolean isOfDump) {
        program = Generator.generate(seed);
        truth = Model.truth(program);
        proof = Model.proof(program, isOfDump);
    }

    private Outcome claim(Map<Long, Outcome> claims, Program.Actor actor) {
        return claims.getOrDefault(board.threadIds.get(actor), Outcome.WAKES);
    }

    Stream<Long> waiterIds() {
        return program.actors.stream().filter(actor -> actor.wait != null).map(board.threadIds::get);
    }

    boolean isProvenBy(Map<Long, Outcome> claims) {
        return program.actors.stream().noneMatch(actor -> proof.of(actor).isStrongerThan(claim(claims, actor)));
    }

    /** Takes the two tracers' verdicts on the still program. */
    void recordStill(Map<Long, Outcome> automatic, Map<Long, Outcome> requested) {
        this.automatic = automatic;
        this.requested = requested;
    }

    /** Takes the answer to a request long after the finale, which must still have the dead. */
    void recordLater(Map<Long, Outcome> later) {
        program.actors.stream().filter(actor -> proof.of(actor) == Outcome.DEAD && claim(later, actor) != Outcome.DEAD)
                .forEach(forgotten::add);
    }

    /** Whether every actor, task and finalizer that is due by the stage has fired all it has. */
    boolean hasFinished(Outcome stage) {
        return program.actors.stream().filter(actor -> !truth.of(actor).isStrongerThan(stage))
                        .allMatch(actor -> board.hasReached(actor, Board.Progress.FINISHED))
                && hasRun(Program.Kind.QUEUED_TASK, stage) && hasRun(Program.Kind.FINALIZABLE, stage);
    }

    boolean hasRun(Program.Kind kind, Outcome stage) {
        return program.things.stream().filter(thing -> thing.kind == kind)
                .allMatch(task -> truth.of(task).isStrongerThan(stage) || board.finishedTasks.contains(task));
    }

    private Outcome observed(Program.Actor actor) {
        Finale.Phase phase = board.movedIn.get(actor);
        if (phase == null) {
            return actor.role == Program.Role.ENDS ? Outcome.WAKES : Outcome.DEAD;
        }
        return phase == Finale.Phase.INTERRUPTS ? Outcome.STRANDED : Outcome.WAKES;
    }

    /** Returns what went wrong, given the strongest claim that any check has ever made. */
    List<String> faults(Map<Long, Outcome> ever) {
        List<String> faults = new ArrayList<>();
        for (Program.Actor actor : program.actors) {
            Outcome claimed = claim(ever, actor);
            if (claimed.isStrongerThan(observed(actor))) {
                faults.add("false alarm: " + actor + " was reported " + claimed + " and moved");
            } else if (claimed.isStrongerThan(truth.of(actor))) {
                faults.add("false alarm: " + actor + " was reported " + claimed + " and can wake");
            }
            if (proof.of(actor).isStrongerThan(claim(automatic, actor))) {
                faults.add("miss: the automatic checks did not find " + actor + ' ' + proof.of(actor));
            }
            if (proof.of(actor).isStrongerThan(claim(requested, actor))) {
                faults.add("miss: the request did not find " + actor + ' ' + proof.of(actor));
            }
            if (forgotten.contains(actor)) {
                faults.add("miss: a later request did not find " + actor + ' ' + Outcome.DEAD);
            }
            if (claim(automatic, actor) != claim(requested, actor)) {
                faults.add("the tracers disagree on " + actor);
            }
            if (observed(actor) != truth.of(actor) || board.movedIn.get(actor) == Finale.Phase.BEFORE
                    || proof.of(actor).isStrongerThan(truth.of(actor))) {
                faults.add("the model is wrong about " + actor);
            }
        }
        return faults;
    }

    String describe(Map<Long, Outcome> ever) {
        String row = "  %-6s %-9s %-9s %-10s %-9s %-9s %s%n";
        StringBuilder text = new StringBuilder(program.toString());
        text.append(row.formatted("", "truth", "proof", "automatic", "request", "ever", "moved in"));
        for (Program.Actor actor : program.actors) {
            Finale.Phase phase = board.movedIn.get(actor);
            text.append(row.formatted(actor, truth.of(actor), proof.of(actor), claim(automatic, actor),
                                      claim(requested, actor), claim(ever, actor), phase == null ? "-" : phase));
        }
        return text.toString();
    }

    void count(Tally tally) {
        tally.add("programs", 1);
        tally.add("threads", program.actors.size());
        for (Program.Actor actor : program.actors) {
            if (actor.wait != null) {
                Outcome claimed = claim(requested, actor);
                String verdict = claimed == Outcome.WAKES ? "suspect" : Program.words(claimed);
                tally.add(verdict, 1);
                tally.add("waiters whose verdict the model fixes", truth.of(actor) == proof.of(actor) ? 1 : 0);
                tally.addWait(situation(actor), claimed);
            }
        }
    }

    private static String situation(Program.Actor actor) {
        Program.Thing thing = actor.wait.thing();
        String situation = Program.words(actor.wait.verb()) + ' ' + Program.words(thing.kind);
        if (actor.wait.verb() == Program.Verb.AWAIT && thing.holds.stream().anyMatch(Program.Hold::notifies)) {
            return situation + ", notified";
        }
        return situation;
    }
}
