/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.forecast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import jdk.internal.deadlock.report.Finding;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.Prediction.Party;

/**
 * Predictions with the same locations, which one change to the code is likely to mend.
 *
 * @param predictions the witnessed ones first, and among equals those with the fewest parties
 * @param trial what came of steering the program into it; null if that was not asked for
 */
public record Risk(List<Prediction> predictions, Trial trial) {
    /**
     * The steered runs.
     *
     * @param tries how many there were
     * @param overdue how many of them were ended for taking too long, with no proof
     * @param proofs what the detector found in the last; empty if it was not reproduced
     * @param replay the shell command of that run, or null
     */
    public record Trial(int tries, int overdue, List<Finding> proofs, String replay) {
    }

    private static final Comparator<Prediction> BEST_FIRST = Comparator
            .comparing((Prediction prediction) -> !prediction.witnessed())
            .thenComparing(prediction -> prediction.parties().size());

    /** Where a party takes what it holds, and where it would wait. */
    record Role(Set<Optional<String>> holds, Optional<String> wants) {
        static Role of(Party party, Glossary glossary) {
            return new Role(party.holds().stream().map(glossary::location).collect(Collectors.toSet()),
                    glossary.location(party.wants()));
        }
    }

    /** Groups the predictions. Risks with a witness come first, and then those with the most predictions. */
    static List<Risk> group(List<Prediction> predictions, Glossary glossary) {
        Map<Set<Role>, List<Prediction>> groups = new LinkedHashMap<>();
        for (Prediction prediction : predictions.stream().sorted(BEST_FIRST).toList()) {
            Set<Role> roles = prediction.parties().stream().map(party -> Role.of(party, glossary))
                    .collect(Collectors.toSet());
            groups.computeIfAbsent(roles, key -> new ArrayList<>()).add(prediction);
        }
        return groups.values().stream().map(group -> new Risk(group, null)).sorted(Comparator
                .comparing((Risk risk) -> !risk.first().witnessed()).thenComparing(risk -> -risk.predictions.size()))
                .toList();
    }

    /** Returns the prediction that stands for the others. */
    public Prediction first() {
        return predictions.get(0);
    }

    public boolean isConfirmed() {
        return trial != null && !trial.proofs.isEmpty();
    }

    public long witnessed() {
        return predictions.stream().filter(Prediction::witnessed).count();
    }
}
