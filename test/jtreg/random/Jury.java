/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What makes a series of programs fail. */
final class Jury {
    private static final int FAILURES_SHOWN = 5;

    private Jury() {
    }

    static void haltOnException() {
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> {
            System.out.print("In thread \"" + thread.getName() + "\": ");
            e.printStackTrace(System.out);
            Runtime.getRuntime().halt(1);
        });
    }

    /** Takes the strongest claim that has ever been made on each thread. */
    static void judge(List<Trial> trials, Map<Long, Outcome> strongest, Tally tally) {
        Set<Long> strangers = new HashSet<>(strongest.keySet());
        int failures = 0;
        for (Trial trial : trials) {
            trial.board.threadIds.values().forEach(strangers::remove);
            trial.count(tally);
            List<String> faults = trial.faults(strongest);
            if (!faults.isEmpty()) {
                System.out.println("FAILED with -Dseed=" + trial.program.seed + ": " + String.join("; ", faults));
                if (++failures <= FAILURES_SHOWN) {
                    System.out.println(trial.describe(strongest));
                }
            }
        }
        if (!strangers.isEmpty()) {
            System.out.println("FAILED: threads of no program were reported, with the ids " + strangers);
            failures++;
        }
        tally.add("failures", failures);
    }
}
