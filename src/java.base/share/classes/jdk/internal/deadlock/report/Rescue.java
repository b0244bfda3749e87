/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jdk.internal.deadlock.report.Finding.ThreadId;

/**
 * What recovery has done about a stuck thread.
 *
 * @param finding the proof
 * @param outcome what became of it
 */
public record Rescue(Finding finding, Outcome outcome) {
    /** The labels are meant for scripts, and stay as they are. */
    public enum Outcome {
        INTERRUPTED("interrupted", "freed by an interrupt"),
        THROWN("thrown", "freed by a DeadlockException"),
        CANNOT_LEAVE("cannot-leave", "not freed, because such a wait cannot be left"),
        IDLE("idle", "not freed, because an idle worker only ends when its executor is shut down"),
        RELAPSED("relapsed", "back in the same wait each time, and left alone for a while");

        private final String label;
        private final String words;

        Outcome(String label, String words) {
            this.label = label;
            this.words = words;
        }

        public String label() {
            return label;
        }
    }

    public boolean isFreed() {
        return outcome == Outcome.INTERRUPTED || outcome == Outcome.THROWN;
    }

    /** Returns a line for each outcome and kind of wait. */
    public static String textOf(List<Rescue> rescues) {
        Map<String, List<ThreadId>> threads = new LinkedHashMap<>();
        for (Rescue rescue : rescues) {
            String words = rescue.outcome.words + (rescue.outcome == Outcome.CANNOT_LEAVE ? rescue.obstacle() : "");
            threads.putIfAbsent(words, new ArrayList<>());
            threads.get(words).add(rescue.finding.thread());
        }
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, List<ThreadId>> group : threads.entrySet()) {
            text.append(Escapes.forTerminal("Recovery: " + Words.names(group.getValue())
                    + (group.getValue().size() == 1 ? " is " : " are ") + group.getKey() + ' '
                    + TextReport.circumstances(rescues.get(0).finding.check()))).append('\n');
        }
        return text.toString();
    }

    private String obstacle() {
        return switch (finding.waiting().kind()) {
            case "monitor" -> ": monitor entry";
            case "class-init" -> ": class initialization";
            default -> ": one for a lock that the JDK must have to go on";
        };
    }
}
