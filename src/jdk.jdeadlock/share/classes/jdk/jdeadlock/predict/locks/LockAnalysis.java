/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import jdk.jdeadlock.predict.Budget;
import jdk.jdeadlock.predict.Census;
import jdk.jdeadlock.predict.Outcome;
import jdk.jdeadlock.predict.Outcome.Unexplored;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Trace;

/**
 * Predicts deadlocks among locks, and among units that wait while they hold one. See
 * docs/internals/prediction-locks.md.
 */
public final class LockAnalysis {
    private final Census census;
    private final List<Unexplored> unexplored = new ArrayList<>();

    private LockAnalysis(Census census) {
        this.census = census;
    }

    /** Replays the trace up to three times, and drops from the census the locks that do not matter. */
    public static Outcome run(Trace trace, Census census) throws BadInputException {
        LockGraph graph = LockGraph.of(trace, census);
        if (graph.inCycles().isEmpty()) {
            return Outcome.NOTHING;
        }
        var analysis = new LockAnalysis(census);
        List<Finding> findings = analysis.searchCycles(analysis.reduce(trace, graph));
        return new Outcome(PredictionPass.run(trace, census, findings), List.copyOf(analysis.unexplored));
    }

    private ReducedTrace reduce(Trace trace, LockGraph graph) throws BadInputException {
        var reduced = new ReducedTrace(trace, census, graph);
        reduced.dependencies.index(reduced.steps, IndirectDependencies.find(reduced));
        reduced.shortfalls.forEach(reason -> giveUp(graph.inCycles().stream(), reason));
        return reduced;
    }

    private List<Finding> searchCycles(ReducedTrace reduced) {
        Budget budget = Limits.search(reduced.steps.size());
        var checker = new CycleChecker(reduced, budget);
        var search = new CycleSearch(new DependencyGraph(reduced.dependencies), reduced, checker, budget);
        if (!search.run()) {
            giveUp(search.unfinishedLocks(), "The search for lock cycles stopped "
                    + (checker.isFull() ? "after " + Limits.PREDICTIONS + " predictions" : "at its work limit")
                    + "; cycles of " + Math.max(2, search.searchedLength() + 1) + " or more locks may be missing.");
        }
        giveUp(checker.undecidedLocks(), "The search for schedules stopped at its work limit, so a deadlock of these"
                + " locks that is called possible may have a witness.");
        return checker.findings();
    }

    private void giveUp(IntStream locks, String reason) {
        List<Long> identities = locks.limit(Unexplored.NAMED).mapToObj(census::identity).toList();
        if (!identities.isEmpty()) {
            unexplored.add(new Unexplored(identities, reason));
        }
    }
}
