/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import standstill.Inspector;
import standstill.Report;

/** {@code DumpSeries FIRST_SEED COUNT}: runs random programs in a stock JVM, with dumps in the place of checks. */
public final class DumpSeries {
    private static final int BATCH_SIZE = 150;

    private static final Map<Long, Outcome> STRONGEST = new HashMap<>();

    private DumpSeries() {
    }

    public static void main(String[] args) throws Exception {
        Jury.haltOnException();
        long first = Long.parseLong(args[0]);
        List<Trial> trials = LongStream.range(first, first + Long.parseLong(args[1]))
                .filter(seed -> !Generator.isThrowing(seed)).mapToObj(seed -> new Trial(seed, true))
                .filter(trial -> trial.program.things.stream().allMatch(DumpSeries::showsInDump)).toList();
        for (int from = 0; from < trials.size(); from += BATCH_SIZE) {
            run(trials.subList(from, Math.min(from + BATCH_SIZE, trials.size())));
        }
        Tally tally = new Tally();
        Jury.judge(trials, STRONGEST, tally);
        System.out.print(tally);
        boolean hasAll = Stream.of("dead", "stranded", "suspect").allMatch(verdict -> tally.get(verdict) > 0);
        Runtime.getRuntime().halt(hasAll && tally.get("failures") == 0 ? 0 : 1);
    }

    /** A dump does not tell that a pool has been resized, and lacks frames of threads pinned by an initializer. */
    private static boolean showsInDump(Program.Thing thing) {
        return thing.act != Program.Act.RESIZE_AGAIN
                && !(thing.kind == Program.Kind.CLASS && Boolean.getBoolean("virtual"));
    }

    private static void run(List<Trial> trials) throws Exception {
        Finale finale = new Finale();
        Batch.playTurns(trials, finale);
        Map<Long, Outcome> claims = inspect();
        trials.forEach(trial -> trial.recordStill(claims, claims));
        finale.startSignals();
        finish(trials, finale, Outcome.WAKES);
        finale.startInterrupts();
        finish(trials, finale, Outcome.STRANDED);
    }

    /** Returns what the process proves. What the files prove must be true as well. */
    private static Map<Long, Outcome> inspect() throws Exception {
        Inspector proofs = Inspector.inspectSelf();
        proofs.all().forEach(proof -> STRONGEST.merge(idOf(proof), claimOf(proof), Outcome::stronger));
        return proofs.attached().stream().collect(Collectors.toMap(DumpSeries::idOf, DumpSeries::claimOf));
    }

    private static long idOf(Report proof) {
        return ((Number) proof.get("thread.id")).longValue();
    }

    private static Outcome claimOf(Report proof) {
        return proof.verdict().equals("dead") ? Outcome.DEAD : Outcome.STRANDED;
    }

    private static void finish(List<Trial> trials, Finale finale, Outcome stage) {
        Batch.await(() -> {
            finale.catchUp();
            if (!trials.stream().allMatch(trial -> trial.hasRun(Program.Kind.FINALIZABLE, stage))) {
                System.gc();
            }
            return trials.stream().allMatch(trial -> trial.hasFinished(stage));
        });
        finale.catchUp();
    }
}
