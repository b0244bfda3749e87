/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import jdk.jdeadlock.predict.Outcome;
import jdk.jdeadlock.predict.Outcome.Unexplored;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.util.Buckets;

/** Predicts deadlocks among locks, and among units that wait while they hold one. See docs/prediction-locks.md. */
public final class LockAnalysis {
    private static final int NAMED_LOCKS = 20;

    private final Census census = new Census();
    private final List<Unexplored> unexplored = new ArrayList<>();

    private LockAnalysis() {
    }

    /** Replays the trace up to four times. */
    public static Outcome run(Trace trace) throws BadInputException {
        var analysis = new LockAnalysis();
        trace.replay(analysis.census);
        List<Finding> findings = analysis.search(trace);
        return new Outcome(findings.isEmpty() ? List.of() : Narrator.tell(trace, analysis.census, findings),
                List.copyOf(analysis.unexplored));
    }

    private List<Finding> search(Trace trace) throws BadInputException {
        if (census.locks() == 0 || census.isSemaphore(0)) {
            return List.of();
        }
        Suspects suspects = Suspects.find(trace, census);
        if (suspects.locks().isEmpty()) {
            return List.of();
        }
        var model = new Model(trace, census, suspects);
        Buckets wants = Waits.follow(model);
        model.shortfalls.forEach(reason -> giveUp(suspects.locks().stream(), reason));
        var lanesOf = new Buckets(model.lanes.dependencies(), sink -> {
            for (int lane = 0; lane < wants.count(); lane++) {
                if (!wants.isEmpty(lane)) {
                    sink.add(model.lanes.dependency(lane), lane);
                }
            }
        });

        Budget budget = Limits.search(model.steps.size());
        var judge = new Judge(model, wants, lanesOf, budget);
        var search = new CycleSearch(new WantGraph(model.lanes, lanesOf), model, judge, budget);
        if (!search.run()) {
            giveUp(search.unfinishedLocks(), "The search for lock cycles stopped "
                    + (judge.isFull() ? "after " + Limits.PREDICTIONS + " predictions" : "at its work limit")
                    + "; cycles of " + Math.max(2, search.searchedLength() + 1) + " or more locks may be missing.");
        }
        giveUp(judge.undecidedLocks(), "The search for schedules stopped at its work limit, so a deadlock of these"
                + " locks that is called possible may have a witness.");
        return judge.findings();
    }

    private void giveUp(IntStream locks, String reason) {
        List<Long> identities = locks.limit(NAMED_LOCKS).mapToObj(census::identity).toList();
        if (!identities.isEmpty()) {
            unexplored.add(new Unexplored(identities, reason));
        }
    }
}
