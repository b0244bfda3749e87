/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Runs programs side by side, so that they share the checks. The automatic checks go on throughout. */
final class Batch {
    static final int CHECKS_BEFORE_A_MISS = 20;

    private static final Duration PATIENCE = Duration.ofSeconds(
            Math.round(60 * Double.parseDouble(System.getProperty("test.timeout.factor", "1"))));
    private static final long POLL_NANOS = 500_000;
    /** A check that ends may have begun earlier, and its findings arrive after it is counted. */
    private static final int CHECKS_TO_SETTLE = 3;

    private final List<Trial> trials;
    private final List<Trial> earlier;
    private final Reports reports;
    private final Tally tally;
    private final Finale finale = new Finale();

    Batch(List<Trial> trials, List<Trial> earlier, Reports reports, Tally tally) {
        this.trials = trials;
        this.earlier = earlier;
        this.reports = reports;
        this.tally = tally;
    }

    void run() {
        long start = reports.checks();
        playTurns(trials, finale);
        tally.add("checks while programs moved", reports.checks() - start);

        checkStill();
        // Later on, dead threads hold finalizable objects, and no deadlock is total.
        if (earlier.isEmpty() && trials.stream().allMatch(trial -> trial.program.isQuiet())) {
            new Lull(reports, tally).run(trials.stream().flatMap(Trial::waiterIds).toList());
        }

        start = reports.checks();
        finale.startSignals();
        finish(Outcome.WAKES);
        finale.startInterrupts();
        finish(Outcome.STRANDED);
        tally.add("checks while programs moved", reports.checks() - start);
    }

    static boolean await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        return true;
    }

    static void awaitChecks(Reports reports) {
        awaitChecks(reports, CHECKS_TO_SETTLE, () -> false);
    }

    private static void awaitChecks(Reports reports, int count, BooleanSupplier enough) {
        for (int i = 0; i < count && !enough.getAsBoolean(); i++) {
            long before = reports.checks();
            if (!await(() -> reports.checks() > before)) {
                throw new AssertionError("No automatic check has come to an end in " + PATIENCE);
            }
        }
    }

    /** A program starts when others are under way, so that a check meets programs at every point. */
    static void playTurns(List<Trial> trials, Finale finale) {
        List<Conductor> conductors = new ArrayList<>();
        for (Trial trial : trials) {
            conductors.add(Casting.start(trial.program, trial.board, finale));
            conductors.forEach(Conductor::advance);
        }
        if (!await(() -> conductors.stream().filter(Conductor::advance).count() == trials.size())) {
            Program program = trials.get(conductors.stream().map(Conductor::advance).toList().indexOf(false)).program;
            throw new AssertionError("The program of seed " + program.seed + " did not come to rest:\n" + program);
        }
    }

    /** The automatic verdicts come first, because a request would take the news from them. */
    private void checkStill() {
        awaitChecks(reports, CHECKS_BEFORE_A_MISS,
                    () -> trials.stream().allMatch(trial -> trial.isProvenBy(reports.automatic())));
        awaitChecks(reports);
        Map<Long, Outcome> automatic = Map.copyOf(reports.automatic());
        Map<Long, Outcome> requested = reports.request();
        trials.forEach(trial -> trial.recordStill(automatic, requested));
        earlier.forEach(trial -> trial.recordLater(requested));
    }

    /** The request meets the wake-ups in flight. An actor that is due and does not move is a fault of its trial. */
    private void finish(Outcome stage) {
        finale.catchUp();
        reports.request();
        await(() -> {
            finale.catchUp();
            // G1's checks are collections themselves.
            if (!reports.automaticTracers().contains("g1")
                    && !trials.stream().allMatch(trial -> trial.hasRun(Program.Kind.FINALIZABLE, stage))) {
                System.gc();
            }
            return trials.stream().allMatch(trial -> trial.hasFinished(stage));
        });
        finale.catchUp();
    }
}
